import { expect, test } from "vitest";
import { referenceSet, validate } from "../testing/reference.ts";

test("enn k=3 | rhc on satimage gives the thesis's run in file order", async () => {
  const { accuracy, folds } = await validate(await referenceSet("keel/satimage"), "enn k=3 | rhc");
  expect(folds.map(({ steps }) => steps[0].rowsOut)).toEqual([4678, 4680, 4670, 4695, 4682]);
  expect(folds.map(({ steps }) => steps[1].rowsOut)).toEqual([249, 244, 258, 267, 253]);
  expect(folds.map(({ steps }) => steps[1].distances)).toEqual([1402370, 1786136, 2259235, 1928625, 1300486]);
  expect(accuracy).toBeCloseTo(89.138, 3);
});

// Accuracy, percent removed and millions of distances, as printed in the thesis's Tables 3.2 to 3.4 and 4.2.
const CONDENSING = [
  ["rhc", "phoneme", "85.585", 80.708, "0.658"],
  ["rhc", "penbased", "98.299", 96.516, "2.882"],
  ["rhc", "satimage", "88.951", 89.841, "1.693"],
  ["rhc", "texture", "97.036", 94.705, "3.629"],
  ["erhc", "phoneme", "86.565", 88.053, "0.658"],
  ["erhc", "penbased", "98.626", 97.448, "2.882"],
  ["erhc", "satimage", "89.013", 92.949, "1.693"],
  ["erhc", "texture", "97.364", 95.936, "3.629"],
  ["cnn shuffle=false", "phoneme", "87.82", 76.04, "13.45"],
  ["cnn shuffle=false", "penbased", "98.68", 95.36, "11.75"],
  ["ib2 shuffle=false", "phoneme", "85.57", 80.85, "1.96"],
  ["ib2 shuffle=false", "penbased", "98.04", 96.23, "1.78"],
  ["aib2 shuffle=false", "phoneme", "84.92", 81.75, "1.84"],
  ["aib2 shuffle=false", "penbased", "98.33", 97.19, "1.38"],
  ["drhc shuffle=false segmentSize=500", "phoneme", "85.38", 82.34, "1.64"],
  ["drhc shuffle=false segmentSize=1000", "penbased", "98.49", 97.23, "1.44"],
];

const asPrinted = (value, printed) => value.toFixed(printed.split(".")[1].length);

test.each(CONDENSING)("%s on %s gives the printed figures", async (pipeline, name, accuracy, reduction, millions) => {
  const result = await validate(await referenceSet(`keel/${name}`), pipeline);
  expect(asPrinted(result.accuracy, accuracy)).toBe(accuracy);
  expect(asPrinted(result.buildDistances / 1e6, millions)).toBe(millions);
  // The thesis divides by the size of one fold, where we average the folds' rates.
  expect(Math.abs(Number(asPrinted(result.reduction, accuracy)) - reduction)).toBeLessThanOrEqual(0.01 + 1e-9);
});

// Accuracy and percent removed by enn k=3, all-knn kMax=7 and ehc, pinned against drift.
const EDITING = [
  ["satimage", "90.30 9.07", "90.12 13.92", "90.55 3.11"],
  ["phoneme", "88.14 11.24", "86.55 17.91", "89.06 7.35"],
  ["pima", "71.87 30.21", "72.65 45.51", "70.32 16.50"],
  ["ecoli", "81.57 20.68", "81.26 28.57", "82.16 17.26"],
];

test.each(EDITING)("the editors on %s give the measured figures", async (name, ...expected) => {
  const data = await referenceSet(`keel/${name}`);
  const results = await Promise.all(["enn k=3", "all-knn kMax=7", "ehc"].map((pipeline) => validate(data, pipeline)));
  expect(results.map(({ accuracy, reduction }) => `${accuracy.toFixed(2)} ${reduction.toFixed(2)}`)).toEqual(expected);
});

// The random methods: within 3 points of accuracy and 5 of reduction.
test.each([
  ["multiedit", "phoneme", 80.77, 34.14],
  ["multiedit", "satimage", 86.79, 24.13],
  ["psc", "phoneme", 75.63, 81.54],
  ["psc", "texture", 94.78, 91.54],
  ["rkm", "phoneme", 85.3, 90],
])("%s on %s comes near the published figures", async (pipeline, name, accuracy, reduction) => {
  const result = await validate(await referenceSet(`keel/${name}`), pipeline);
  expect(Math.abs(result.accuracy - accuracy)).toBeLessThan(3);
  expect(Math.abs(result.reduction - reduction)).toBeLessThan(5);
});
