import { describe, expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { mean, sum } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { subset } from "../../../data/dataset.ts";
import { columnOf, mapCells, matrixOf, pickRows, rowOf, rowRange, zeros } from "../../../data/matrix.ts";
import { readDataset } from "../../../formats/read-dataset.ts";
import { squaredNorm, subtract } from "../../../linalg/elementwise.ts";
import { timesTranspose, transposeTimes } from "../../../linalg/product.ts";
import { fittedModel } from "../../../model/fitted-model.ts";
import { readModel, writeModel } from "../../../model/model-file.ts";
import { transformRows } from "../../../pipeline/classify.ts";
import { blobs } from "../../../testing/datasets.ts";
import { fitted, predict } from "../../../testing/run.ts";
import { buildDictionary, onSphere } from "./dictionary.ts";
import { rebuild } from "./rebuild.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

function split(options) {
  const all = blobs({ rows: 55, spread: 1, ...options });
  return [subset(all, sequence(40)), rowRange(all, 40, 55)];
}

function solve(training, queries, changes) {
  const settings = { ...DEFAULT_SETTINGS, ...changes };
  const dictionary = finish(buildDictionary(training, settings));
  const { supports, objective } = finish(rebuild(dictionary, dictionary.standardise(queries), settings));
  const weights = zeros(training.rows, queries.rows);
  supports.forEach((support, query) => {
    for (const [place, row] of support.rows.entries())
      weights.values[row * queries.rows + query] = support.weights[place];
  });
  const [points, goals] = [training, queries].map((rows) => onSphere(dictionary.standardise(rows), 1));
  return { weights, objective, points, goals };
}

test.each([
  [5, true],
  [5, false],
  [70, true],
  [70, false],
])("with %i columns and nonNegative %s the weights meet the conditions of a minimum", (cols, nonNegative) => {
  const changes = { nonNegative, rho3: 0, tol: 1e-14, maxIter: 20000 };
  const { weights, objective, points, goals } = solve(...split({ cols }), changes);
  expect(objective).toEqual(objective.toSorted((a, b) => b - a));
  expect(weights.values.some((weight) => weight < 0)).toBe(!nonNegative);

  const rowPenalty = 0.1 * Math.sqrt(15 / 40);
  const residual = subtract(finish(transposeTimes(weights, points)), goals);
  const slopes = finish(timesTranspose(points, residual));
  let penalty = 0;
  for (let row = 0; row < weights.rows; row++) {
    const own = rowOf(weights, row);
    const length = Math.hypot(...own);
    penalty += 0.1 * sum(own.map(Math.abs)) + rowPenalty * length;
    // What the l1 penalty leaves of the downhill slope must be met by the row penalty.
    const pulls = rowOf(slopes, row).map((slope) =>
      slope > 0 && nonNegative ? 0 : -Math.sign(slope) * Math.max(0, 2 * Math.abs(slope) - 0.1),
    );
    if (length === 0) expect(Math.hypot(...pulls)).toBeLessThan(rowPenalty + 1e-5);
    else expect(Math.hypot(...pulls.map((pull, j) => pull - (rowPenalty * own[j]) / length))).toBeLessThan(1e-5);
  }
  expect(objective.at(-1)).toBeCloseTo(squaredNorm(residual) + penalty, 9);
});

test("from rho1 = 2 on it is 1-NN on z-scores", () => {
  const [training, queries] = split();
  const { labels, figures } = predict(training, "cm-knn rho1=2", queries);
  expect(labels).toEqual(predict(training, "zscore | knn", queries).labels);
  expect(figures.meanK).toBe(1);
});

test("the unit and origin of a column change nothing, and the answers follow the queries' order", () => {
  const [training, queries] = split();
  const { labels } = predict(training, "cm-knn", queries);
  const move = (rows) => mapCells(rows, (value, col) => value * 10 ** col - 50);
  expect(predict({ ...training, ...move(training) }, "cm-knn", move(queries)).labels).toEqual(labels);
  expect(predict(training, "cm-knn", pickRows(queries, sequence(15).reverse())).labels).toEqual(labels.toReversed());
});

test("with rho2 = 0 a query's weights do not depend on its batch", () => {
  const [training, queries] = split();
  const changes = { rho2: 0, tol: 1e-14, maxIter: 20000 };
  const alone = solve(training, rowRange(queries, 0, 1), changes).weights;
  columnOf(solve(training, queries, changes).weights, 0).forEach((weight, row) => {
    expect(weight).toBeCloseTo(alone.values[row], 4);
  });
});

test.each(["", "vote=majority", "predictFrom=nearest nonNegative=false"])(
  "regression stays within the known targets and beats their mean: %s",
  (options) => {
    const [rows, queries] = split({ cols: 2 });
    const values = columnOf(rows, 0);
    const targets = { names: ["y"], rows: 40, cols: 1, values };
    const training = { ...rows, classes: [], labels: new Int32Array(40).fill(-1), targets };
    const found = predict(training, `cm-knn ${options}`, queries).targets.values;
    expect(Math.min(...found)).toBeGreaterThanOrEqual(Math.min(...values));
    expect(Math.max(...found)).toBeLessThanOrEqual(Math.max(...values));
    const error = (guess) => sum(columnOf(queries, 0).map((truth, query) => (truth - guess(query)) ** 2));
    expect(error((query) => found[query])).toBeLessThan(error(() => mean(values)));
  },
);

test("negative weights are refused a vote", () => {
  expect(() => fitted(blobs(), "cm-knn nonNegative=false")).toThrow("needs predictFrom=nearest");
});

// y is twice x, and the side follows the sign of x.
const random = new Random(0);
const lines = Array.from({ length: 60 }, (_, row) => {
  const x = (row % 2 === 0 ? 1 : -1) * (0.5 + 2 * random.uniform());
  return [x, row % 7 === 0 ? "" : 2 * x, row % 11 === 3 ? "" : x > 0 ? "right" : "left", row % 3].join();
});
const data = await readDataset(new TextEncoder().encode(["x,y,side,class", ...lines].join("\n")), {
  name: "gaps.csv",
});

describe("impute strategy=cm-knn", () => {
  test("leaves known cells alone, follows the other columns and gives a nominal gap one category", () => {
    const { output } = fitted(data, "impute strategy=cm-knn");
    expect(output.values.map((value, at) => (Number.isNaN(data.values[at]) ? Number.NaN : value))).toEqual(data.values);
    expect(output.features.map(({ category }) => category).slice(2)).toEqual(["right", "left"]);
    for (let row = 0; row < data.rows; row++) {
      const [x, y, right, left] = rowOf(output, row);
      expect(Math.abs(y - 2 * x)).toBeLessThan(1.5);
      expect([left, right]).toEqual(x > 0 ? [0, 1] : [1, 0]);
    }
  });

  test("fills later rows, in a column that had no gap too, and does the same from a saved model", () => {
    const fit = fitted(data, "zscore | impute strategy=cm-knn");
    const text = writeModel(fittedModel(data, fit));
    const later = matrixOf([
      [Number.NaN, 3, 1, 0],
      [Number.NaN, -3, Number.NaN, Number.NaN],
    ]);
    const filled = finish(transformRows(fit.model.transforms, later));
    expect(rowOf(filled, 0)[0]).toBeGreaterThan(0.5);
    expect(rowOf(filled, 1)[0]).toBeLessThan(-0.3);
    expect(finish(transformRows(readModel(text).model.transforms, later))).toEqual(filled);
    expect(() => readModel(text.replace('"places":[0]', '"places":[9]'))).toThrow("damaged");
  });

  test("with no other column it gives the mean", () => {
    const single = { ...blobs({ rows: 4, cols: 1 }), values: Float64Array.of(1, 2, Number.NaN, 6) };
    expect(fitted(single, "impute strategy=cm-knn").output.values[2]).toBeCloseTo(3, 9);
  });
});
