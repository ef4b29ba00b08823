import { expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { subset } from "../../../data/dataset.ts";
import { referenceSet, validate } from "../../../testing/reference.ts";

// Accuracy and percent removed by wdnn and mwdnn, and the accuracy of a-nn, from an independent numpy run on other
// folds. Sets this small are allowed 7 points of accuracy and 2.5 of reduction.
test.each([
  ["keel/pima", [73.6, 89.1], [77.2, 99.3], 71.6],
  ["keel/balance", [87.8, 93.5], [89.3, 98.7], 90.1],
  ["uci/wisconsin", [96.8, 98.8], [97.1, 99.5], 97.8],
  ["keel/wine", [95.0, 92.7], [96.1, 96.3], 96.7],
  ["uci/glass", [63.1, 74.1], [63.1, 74.1], 69.2],
])("%s comes near the measured figures", async (name, wdnn, mwdnn, adaptive) => {
  const source = await referenceSet(name);
  const data = { ...source, ...subset(source, new Random(0).permutation(source.rows)), folds: null };
  for (const [id, [accuracy, reduction]] of Object.entries({ wdnn, mwdnn, "a-nn": [adaptive, 0] })) {
    const result = await validate(data, `minmax | ${id}`);
    expect(Math.abs(result.accuracy - accuracy), id).toBeLessThan(7);
    expect(Math.abs(result.reduction - reduction), id).toBeLessThan(2.5);
  }
});
