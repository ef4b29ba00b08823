import { expect, test } from "vitest";
import { fromArrays } from "../data/from-arrays.ts";
import { blobs } from "../testing/datasets.ts";
import { planSplits } from "./plan-splits.ts";

const rows = [[0], [1], [2], [3], [4], [5]];
const withFolds = (folds, labels = ["a", "b", "a", "b", "a", "b"]) => ({
  ...fromArrays(rows, labels),
  folds: Int32Array.from(folds),
});
const testsOf = ({ splits }) => splits.map((split) => [...split.test]);

test("the data's own folds are used, and unlabelled rows only train", () => {
  const plan = planSplits(withFolds([0, 0, 3, 3, 3, 5], ["a", "b", "a", null, "b", null]));
  expect(testsOf(plan)).toEqual([
    [0, 1],
    [2, 4],
  ]);
  expect([...plan.splits[1].train]).toEqual([0, 1, 3, 5]);
  expect(plan.noticed).toMatchObject([{ text: expect.stringContaining("2 rows without an answer") }]);
});

test("a single fold value leaves nothing to train on, so new folds are drawn", () => {
  const plan = planSplits(withFolds([0, 0, 0, 0, 0, 0]));
  expect(plan.splits).toHaveLength(5);
  expect(plan.noticed[0].text).toContain("new folds were drawn");
});

test.each([{ folds: 2 }, { repeats: 1 }, { test: fromArrays(rows, [..."ababab"]) }])(
  "options win over given folds",
  (options) => {
    const plan = planSplits(withFolds([0, 0, 1, 1, 2, 2]), options);
    expect(plan.splits).not.toHaveLength(3);
    expect(plan.noticed[0].text).toContain("own folds are not used");
  },
);

test("each repeat tests every row once, on folds of its own", () => {
  const tests = testsOf(planSplits(blobs({ rows: 30 }), { folds: 3, repeats: 2 }));
  expect(new Set(tests.slice(0, 3).flat()).size).toBe(30);
  expect(new Set(tests.slice(3).flat()).size).toBe(30);
  expect(tests[3]).not.toEqual(tests[0]);
});

test("a test set shares the data's class codes, and its unlabelled rows are neither trained nor tested on", () => {
  const plan = planSplits(fromArrays(rows, [..."ababab"]), { test: fromArrays([[1], [2]], ["b", null]) });
  expect(testsOf(plan)).toEqual([[6]]);
  expect(plan.splits[0].train).toHaveLength(6);
  expect(plan.data.classes[plan.data.labels[6]]).toBe("b");
});
