import { expect, test } from "vitest";
import { referenceSet, validate } from "../../testing/reference.ts";

// Accuracy, percent removed and millions of distances, as printed in the thesis's Tables 3.2 to 3.4.
test.each([
  ["phoneme", "86.94", 69.94, "20.32"], // 20,315,121; the thesis prints 20.31.
  ["penbased", "99.05", 89.22, "86.66"],
  ["texture", "98.29", 83.31, "27.63"],
])("rsp3 on %s gives the printed figures", async (name, accuracy, reduction, millions) => {
  const result = await validate(await referenceSet(`keel/${name}`), "rsp3");
  expect(result.accuracy.toFixed(2)).toBe(accuracy);
  expect((result.buildDistances / 1e6).toFixed(2)).toBe(millions);
  expect(Math.abs(result.reduction - reduction)).toBeLessThan(0.015);
});

// The thesis runs none of these; the figures are pinned against drift.
test.each([
  ["pima", 61, ["73.6 90.1", "65.4 83.1", "65.6 84.4"]],
  ["yeast", 118, ["51.8 90.1", "42.7 73.6", "47.2 81.7"]],
])("cja, rsp1 and rsp2 on %s give the measured figures", async (name, subsets, expected) => {
  const data = await referenceSet(`keel/${name}`);
  const results = await Promise.all(["cja", "rsp1", "rsp2"].map((id) => validate(data, `${id} subsets=${subsets}`)));
  expect(results.map(({ accuracy, reduction }) => `${accuracy.toFixed(1)} ${reduction.toFixed(1)}`)).toEqual(expected);
});
