import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { evaluateFold } from "../evaluation/evaluate-fold.ts";
import { splitsOf } from "../evaluation/folds.ts";
import { blobs } from "../testing/datasets.ts";
import { referenceSet } from "../testing/reference.ts";
import { keptRows, stepsOf } from "../testing/run.ts";

const STEPS = ["tomek-links", "repeated-enn", "lssm", "lsbo", "icf", "drop3", "k-center keep=50"];

// Pinned against drift, on KEEL's first fold, unscaled: for each step, the rows kept and the 1-NN accuracy.
test.each([
  ["iris", "118 100.00, 114 100.00, 111 100.00, 9 100.00, 51 93.33, 14 90.00, 50 100.00"],
  ["wine", "118 80.56, 87 69.44, 109 72.22, 19 75.00, 41 66.67, 13 72.22, 50 75.00"],
  ["pima", "528 67.53, 387 75.97, 475 74.68, 103 71.43, 100 74.03, 90 72.73, 50 62.34"],
  ["yeast", "947 51.52, 536 58.92, 797 57.58, 295 51.85, 216 54.55, 218 53.54, 50 44.78"],
  ["banana", "3948 87.45, 3710 89.25, 3859 88.87, 227 88.68, 357 87.26, 311 88.96, 50 83.30"],
])("the deterministic classics give the measured figures on %s", async (name, expected) => {
  const data = await referenceSet(`keel/${name}`);
  const results = STEPS.map((step) => finish(evaluateFold(data, splitsOf(data.folds)[0], stepsOf(step), { seed: 0 })));
  expect(results.map(({ rowsOut, accuracy }) => `${rowsOut} ${accuracy.toFixed(2)}`).join(", ")).toBe(expected);
});

const IMBALANCED_LEARN = `
import json, sys
from imblearn.under_sampling import TomekLinks
import numpy as np
def kept(values, labels):
    sampler = TomekLinks(sampling_strategy="all")
    sampler.fit_resample(np.reshape(values, (len(labels), -1)), labels)
    return sampler.sample_indices_.tolist()
print(json.dumps([kept(*each) for each in json.load(sys.stdin)]))`;

test("tomek-links keeps the same rows as imbalanced-learn, on data without ties", () => {
  const sets = [2, 3, 5].map((classes) => blobs({ rows: 1500, cols: 2 * classes, classes, spread: 0.6 }));
  const input = JSON.stringify(sets.map(({ values, labels }) => [[...values], [...labels]]));
  const python = process.env.PITH_PYTHON ?? "/usr/bin/python3";
  const theirs = JSON.parse(execFileSync(python, ["-c", IMBALANCED_LEARN], { input, encoding: "utf8" }));
  expect(theirs.every((rows) => rows.length < 1450)).toBe(true);
  expect(sets.map((data) => keptRows(data, "tomek-links"))).toEqual(theirs);
});
