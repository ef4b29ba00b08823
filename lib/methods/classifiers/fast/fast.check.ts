import { expect, test } from "vitest";
import { subset } from "../../../data/dataset.ts";
import { splitsOf } from "../../../evaluation/folds.ts";
import { referenceSet, validate } from "../../../testing/reference.ts";
import { predict } from "../../../testing/run.ts";

test.each([
  ["phoneme", 11, "90.23 1.08"],
  ["texture", 18, "99.02 0.71"],
])("hcahc on %s gives the figures of the thesis's Table 5.16", async (name, rk, printed) => {
  const { accuracy, classifyDistances } = await validate(await referenceSet(`keel/${name}`), `hcahc rk=${rk}`);
  expect(`${accuracy.toFixed(2)} ${(classifyDistances / 1e6).toFixed(2)}`).toBe(printed);
});

test.each([
  [23, "3.70"],
  [5, "0.74"],
])("building hcm with %i clusters on phoneme costs what Table 5.7 prints", async (clusters, millions) => {
  const { buildDistances } = await validate(await referenceSet("keel/phoneme"), `hcm clusters=${clusters}`);
  expect((buildDistances / 1e6).toFixed(2)).toBe(millions);
});

// Accuracy and percent of the distances of knn on the first fold, pinned against drift.
test.each([
  ["phoneme", "70.9", "87.3 69", "89.5 11.2", [89.8, 6.3]],
  ["penbased", "81.9", "99.3 70", "99.4 7.7", [99.4, 3.7]],
  ["satimage", "78.9", "90.3 69", "90.2 9.4", [90.1, 5.3]],
  ["yeast", "50.8", "51.9 74", "49.5 20.0", [53.9, 17.5]],
])("the defaults on %s give the measured figures", async (name, minimumDistance, fhca, hcm, fhc) => {
  const data = await referenceSet(`keel/${name}`);
  const [split] = splitsOf(data.folds);
  const [train, held] = [subset(data, split.train), subset(data, split.test)];
  const score = (id) => {
    const { labels, distances } = predict(train, id, held);
    const right = labels.filter((label, row) => label === held.labels[row]).length;
    return [(100 * right) / held.rows, (100 * distances) / (held.rows * train.rows)];
  };
  const print = ([accuracy, cost], digits) => `${accuracy.toFixed(1)} ${cost.toFixed(digits)}`;
  expect(score("minimum-distance")[0].toFixed(1)).toBe(minimumDistance);
  expect(print(score("fhca"), 0)).toBe(fhca);
  expect(print(score("hcm"), 1)).toBe(hcm);
  // Its k-means starts at random.
  const [accuracy, cost] = score("fhc-1");
  expect(Math.abs(accuracy - fhc[0])).toBeLessThan(data.rows < 1500 ? 7 : 2);
  expect(Math.abs(cost / fhc[1] - 1)).toBeLessThan(0.25);
});
