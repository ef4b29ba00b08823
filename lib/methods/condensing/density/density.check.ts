import { expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { mean } from "../../../base/summaries.ts";
import { subset } from "../../../data/dataset.ts";
import { referenceSet } from "../../../testing/reference.ts";
import { keptRows, predict } from "../../../testing/run.ts";

// Percent of the rows kept at k = 1, 2, 5, 10 and 20, pinned against drift.
test.each([
  ["iris", "", 150, [37, 24, 12, 8.7, 4.7]],
  ["pima", "minmax | ", 768, [21, 12, 5.6, 3.1, 1.7]],
])("multiscale on %s keeps the measured shares", async (name, scaling, rows, shares) => {
  const data = await referenceSet(`keel/${name}`);
  const kept = [1, 2, 5, 10, 20].map((k) => (100 * keptRows(data, `${scaling}multiscale k=${k}`).length) / rows);
  expect(kept.map((share) => Number(share.toPrecision(2)))).toEqual(shares);
});

// 1-NN accuracy with 5% of 3,000 rows kept, on 2,000 others. The pinned figures are of one split; astrahan moves by
// 3 points from one to the next, so we average five.
test.each([
  ["satimage", [85.4, 84.0, 82.0]],
  ["penbased", [94.3, 95.0, 94.8]],
])("the accuracy on %s comes near the measured one", async (name, expected) => {
  const data = await referenceSet(`keel/${name}`);
  const splits = [0, 1, 2, 3, 4].map((seed) => {
    const order = new Random(seed).permutation(data.rows);
    return [subset(data, order.subarray(0, 3000)), subset(data, order.subarray(3000, 5000))];
  });
  const percentRight = (step, [training, held]) => {
    const { labels } = predict(training, `minmax | ${step} keep=5%`, held);
    return (100 * labels.filter((label, row) => label === held.labels[row]).length) / held.rows;
  };
  const accuracyOf = (step) => mean(splits.map((split) => percentRight(step, split)));
  const found = ["multiscale", "multiscale perClass=true", "astrahan"].map(accuracyOf);
  for (const [place, accuracy] of found.entries()) expect(Math.abs(accuracy - expected[place])).toBeLessThan(2);
  expect(found[0]).toBeGreaterThan(accuracyOf("random-sampling"));
});
