import { expect, test } from "vitest";
import { sum } from "../base/summaries.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { matrixOf } from "../data/matrix.ts";
import { likeliest } from "../methods/scores.ts";
import { regressionError } from "./regression-error.ts";
import { scorerOf } from "./score-answers.ts";

const rows = [...Array(40).keys()];
const labels = rows.map((row) => (row * row + Math.floor(row / 7)) % 3);
const data = { ...fromArrays(rows.map((row) => [row])), classes: ["a", "b", "c"], labels: Int32Array.from(labels) };
const beliefs = rows.map((row) =>
  [0, 1, 2].map((label) => ((row * (label + 2)) % 5) + 1 + 2 * (labels[row] === label)),
);
const prediction = likeliest(matrixOf(beliefs.map((row) => row.map((belief) => belief / sum(row)))));

test("AUC, with tied scores, and macro-F1 equal scikit-learn's", () => {
  const found = scorerOf(data, data, prediction)(["auc", "macro-f1"], new Uint8Array(40).fill(1));
  expect(found.auc).toBeCloseTo(93.63553113553115, 10);
  expect(found["macro-f1"]).toBeCloseTo(69.44444444444443, 10);
});

test("there is no AUC on rows of one class", () => {
  expect(
    scorerOf(
      data,
      data,
      prediction,
    )(
      ["auc"],
      Uint8Array.from(labels, (label) => label === 0),
    ),
  ).toEqual({});
});

test("R² over two targets equals scikit-learn's", () => {
  const truth = matrixOf(rows.map((row) => [row % 7, (row * row) % 11]));
  const predicted = matrixOf(rows.map((row) => [(row % 7) + (row % 3) - 1, ((row * row) % 11) + (row % 5) - 1]));
  expect(regressionError({ names: ["a", "b"], ...truth }, truth, predicted).r2).toBeCloseTo(72.31417208538609, 10);
});
