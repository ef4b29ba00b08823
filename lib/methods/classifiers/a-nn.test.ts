import { expect, test } from "vitest";
import { indexOfLargest, sequence } from "../../base/indices.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { mapCells, matrixOf } from "../../data/matrix.ts";
import { squaredDistancesTo } from "../../neighbors/distance.ts";
import { randomSet } from "../../testing/datasets.ts";
import { predict } from "../../testing/run.ts";

test("a-nn answers by the least distance over radius", () => {
  for (let seed = 0; seed < 30; seed++) {
    const data = randomSet(seed);
    const queries = mapCells(data, (value, col) => value + (col % 2 === 0 ? 0.5 : -1));
    const radii = Array.from(data.labels, (label, row) =>
      Math.min(...squaredDistancesTo(data, data, row).filter((_, other) => data.labels[other] !== label)),
    );
    const scale = radii.some(Boolean) ? radii : radii.map(() => 1);
    const expected = sequence(queries.rows).map((query) => {
      const ratios = squaredDistancesTo(data, queries, query).map((distance, row) => -distance / scale[row]);
      return data.labels[indexOfLargest(ratios.map((ratio, row) => (scale[row] > 0 ? ratio : -Number.MAX_VALUE)))];
    });
    expect(predict(data, "a-nn", queries).labels).toEqual(expected);
  }
});

test("a stray row beside another class wins only very near itself", () => {
  const stray = fromArrays([[0], [2], [2.2], [9]], ["a", "a", "b", "a"]);
  expect([...predict(stray, "a-nn", matrixOf([[2.25], [3]])).labels]).toEqual([1, 0]);
});
