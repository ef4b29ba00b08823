import { expect, test } from "vitest";
import { classCounts } from "../../data/dataset.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { fitted, keptRows } from "../../testing/run.ts";

const labels = [...Array(70).fill("a"), ...Array(29).fill("b"), "c"];
const data = fromArrays(
  labels.map((_, row) => [row]),
  labels,
);

test("keep is a count, or a share with halves rounded up", () => {
  const sizes = ["1", "7", "500", "0.145", "0.1%"].map((keep) => keptRows(data, `random-sampling keep=${keep}`).length);
  expect(sizes).toEqual([1, 7, 100, 15, 1]);
});

test("rows are drawn once unless replace is set, and the seed decides which", () => {
  expect(new Set(keptRows(data, "random-sampling keep=90")).size).toBe(90);
  expect(new Set(keptRows(data, "random-sampling keep=90 replace=true")).size).toBeLessThan(90);
  expect(keptRows(data, "random-sampling", 1)).not.toEqual(keptRows(data, "random-sampling", 2));
});

test("stratified sampling gives spare seats to the largest remainders, and every class at least one", () => {
  expect([...classCounts(fitted(data, "stratified-sampling keep=10").output)]).toEqual([7, 3, 1]);
});
