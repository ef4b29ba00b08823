import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { randomSet } from "../testing/datasets.ts";
import { approximateEnemyDistances } from "./approximate-enemies.ts";
import { nearestEnemies } from "./search.ts";

test.each([0.1, 2])("with an error of %f the bound is at most the true distance, and within the factor", (error) => {
  for (let seed = 0; seed < 12; seed++) {
    const data = randomSet(seed, 600, 5);
    const exact = finish(nearestEnemies(data, data.labels)).squaredDistances;
    const bounds = finish(approximateEnemyDistances(data, data.labels, error));
    const factor = (1 + error) * (1 + error);
    expect(exact.every((distance, row) => distance / factor <= bounds[row] && bounds[row] <= distance)).toBe(true);
  }
});
