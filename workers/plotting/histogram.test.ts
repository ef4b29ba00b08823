import { expect, test } from "vitest";
import { sum } from "../../lib/base/summaries.ts";
import { fromArrays } from "../../lib/data/from-arrays.ts";
import { histogramOf } from "./histogram.ts";

const data = fromArrays(
  [
    [1, 0.5, 7.5, null],
    [1, 0.75, 7.5, null],
    [3, 2.5, 7.5, null],
    [null, 2.5, 7.5, null],
  ],
  ["a", "b", "b", null],
);

test("whole numbers get a bin each, split by class, and gaps get none", () => {
  expect(histogramOf(data, 0).bins).toEqual([
    [0, 1, 1],
    [0, 0, 0],
    [0, 0, 1],
  ]);
});

test("the greatest value falls in the last bin", () => {
  const { bins, numbers } = histogramOf(data, 1);
  expect([bins.length, sum(bins.flat()), bins.at(-1), numbers?.max]).toEqual([20, 4, [1, 0, 1], 2.5]);
});

test("a constant column has one bin, and an empty one none", () => {
  expect(histogramOf(data, 2).bins).toEqual([[1, 1, 2]]);
  expect(histogramOf(data, 3).bins).toEqual([]);
});

test("categories come commonest first", () => {
  expect(histogramOf(data, 4).categories).toEqual({ names: ["b", "a"], count: 2 });
});
