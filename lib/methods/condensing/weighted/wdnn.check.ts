import { expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { subset } from "../../../data/dataset.ts";
import { referenceSet, validate } from "../../../testing/reference.ts";

// Accuracy and percent removed by wdnn and mwdnn, and the accuracy of a-nn, pinned against drift.
// One test row more or less is at least 0.13 points.
test.each([
  ["keel/pima", [75.127, 89.16], [75.782, 99.121], 72.648],
  ["keel/balance", [85.92, 93.44], [89.6, 98.96], 89.92],
  ["uci/wisconsin", [97.072, 98.682], [96.633, 99.524], 97.51],
  ["keel/wine", [93.746, 93.541], [94.873, 95.928], 97.143],
  ["uci/glass", [66.357, 74.415], [66.357, 74.415], 67.265],
])("%s gives the pinned figures", async (name, wdnn, mwdnn, adaptive) => {
  const source = await referenceSet(name);
  const data = { ...source, ...subset(source, new Random(0).permutation(source.rows)), folds: null };
  for (const [id, [accuracy, reduction]] of Object.entries({ wdnn, mwdnn, "a-nn": [adaptive, 0] })) {
    const result = await validate(data, `minmax | ${id}`);
    expect(result.accuracy, id).toBeCloseTo(accuracy, 2);
    expect(result.reduction, id).toBeCloseTo(reduction, 2);
  }
});
