import { expect, test } from "vitest";
import { countKeys } from "./indices.ts";
import { Random } from "./random.ts";
import { deviation, mean } from "./summaries.ts";

const draws = (random) => [...random.permutation(20)];

test("a seed and a stream fix the numbers, and another of either changes them", () => {
  expect(draws(new Random(1, "a"))).toEqual(draws(new Random(1, "a")));
  expect(draws(new Random(1, "a"))).not.toEqual(draws(new Random(2, "a")));
  expect(draws(new Random(1, "a"))).not.toEqual(draws(new Random(1, "b")));
});

test("the draws have the distributions that they claim", () => {
  const random = new Random(0);
  const normals = Array.from({ length: 20_000 }, () => random.normal());
  expect(mean(normals)).toBeCloseTo(0, 1);
  expect(deviation(normals)).toBeCloseTo(1, 1);
  const firstPlaces = new Int32Array(10_000).map((_, seed) => new Random(seed).permutation(5)[0]);
  for (const count of countKeys(firstPlaces, 5)) expect(Math.abs(count - 2000)).toBeLessThan(160);
});
