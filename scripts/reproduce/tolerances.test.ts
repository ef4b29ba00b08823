import { expect, test } from "vitest";
import { missesOf, toleranceOf } from "./tolerances.ts";

const row = {
  table: "3.2-3.4",
  dataset: "phoneme",
  preprocessing: "none",
  editing: null,
  method: "cnn",
  params: [],
  fold: null,
  figures: { accuracy: 87.82, reduction: 76.04, distances: 13_450_000 },
};
const missesWith = (measured, changes = {}) => {
  const changed = { ...row, ...changes };
  return missesOf(changed, { ...row.figures, ...measured }, toleranceOf(changed, 5000).bounds);
};

test("each figure is held to its own bound", () => {
  expect(missesWith({ accuracy: 87.9, distances: 13_550_000 })).toEqual([]);
  expect(missesWith({ accuracy: 87.95, distances: 13_650_000 })).toEqual(["accuracy", "distances"]);
  expect(missesWith({ reduction: Number.NaN })).toEqual(["reduction"]);
});

test("only a method that depends on the order gets more room on a shuffled set", () => {
  expect(missesWith({ accuracy: 89 }, { dataset: "magic" })).toEqual([]);
  expect(missesWith({ accuracy: 89 }, { dataset: "magic", method: "rhc" })).toEqual(["accuracy"]);
});

test("a row with random noise has no bounds", () => {
  expect(toleranceOf({ ...row, preprocessing: "noise10" }, 5000).bounds).toEqual({});
});
