import { DataError } from "../../../base/errors.ts";
import { gather, indicesWhere } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { boxDiagonal } from "../../../data/column-statistics.ts";
import { classCounts, type Dataset } from "../../../data/dataset.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { pairSeconds, quadraticWarning, searchSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Context, Estimate, Outcome, Prediction, Predictor, Shape } from "../../method.ts";
import { number, positiveNumber, wholeNumber } from "../../params.ts";
import { learnWeights } from "./learn-weights.ts";
import { WeightedRows } from "./weighted-rows.ts";

interface Settings {
  epochs: number;
  gainFraction: number;
  tau: number;
}

const CELLS_PER_PAUSE = 8e6;

const epochs = wholeNumber("Passes over the rows.").default(3);
const gainFraction = number("The share of an average class that a row must put right to be kept.", 0, 1);
const tau = positiveNumber("How far a weight goes past the last row that it captures, as a share.").default(1e-6);

const shared = {
  family: "condensing",
  changes: { rows: "chosen" },
  citation:
    "M. Zolghadri Jahromi, E. Parvinnia, R. John, A method of learning weighted similarity function to improve the " +
    "performance of nearest neighbor, Information Sciences, 2009",
  needs: "labels",
  random: false,
  cost: "In each pass, every row against the kept rows and the wrong rows of its class: quadratic.",
  estimate(shape: Shape, settings: Settings): Estimate {
    const { rows, cols } = shape;
    const seconds = 3 * searchSeconds(shape) + pairSeconds(0.5 * settings.epochs * rows * rows, cols);
    const rowsOut = Math.min(0.12 * rows, shape.classes / settings.gainFraction / 4 || rows);
    return { seconds, bytes: rows * (40 * cols + 400), rowsOut, warning: quadraticWarning(seconds, "enn | rhc") };
  },
  run: condense,
  train,
  ownRule: "strongest",
  explain: () => ({
    reason: "With any weight it would have put too few rows right, against those it put wrong.",
    rows: [],
  }),
} as const;

/**
 * A row is never its own neighbour, and no weight is put between tied scores; the paper is silent on both.
 * A query for which no weighted similarity is positive gets the class of the nearest kept row.
 * mwdnn counts its gain from the best weight so far, as the paper's algorithm does; its prose counts from 0. Rows of a
 * spared class keep a weight of 1 while the others are learned.
 */
export const wdnn = defineMethod({
  ...shared,
  id: "wdnn",
  title: "Weighted distance nearest neighbour",
  summary: "Learns a weight for each row and drops those that get none. The rows work only with their weights.",
  params: { epochs, gainFraction: gainFraction.default(0), tau },
});

/** The gain is counted from the best weight so far, as in the paper's algorithm; its prose counts from a weight of 0. */
export const mwdnn = defineMethod({
  ...shared,
  id: "mwdnn",
  title: "Modified WDNN",
  summary: "As wdnn, but a row must put several others right to stay. Keeps very few rows, and can lose a small class.",
  params: { epochs, gainFraction: gainFraction.default(0.03), tau },
});

function* condense(data: Dataset, settings: Settings, { spared }: Context): Work<Outcome> {
  const maxDistance = boxDiagonal(data) || 1;
  if (!Number.isFinite(maxDistance)) throw new DataError("the values are too large to measure. Put minmax before it.");
  const classCount = classCounts(data).filter((count) => count > 0).length;
  const leastGain = Math.max(1, Math.ceil((settings.gainFraction * data.rows) / classCount - 1e-9));
  const { weights, errors } = yield* learnWeights(data, { ...settings, leastGain, maxDistance, fixed: spared });
  const kept = indicesWhere(data.rows, (row) => weights[row] > 0);
  return {
    rows: { kept, weights: { kind: "similarity", values: gather(weights, kept), maxDistance } },
    distances: data.rows * (data.rows - 1) * (0.5 + settings.epochs),
    objective: errors,
  };
}

function* train(data: Dataset): Work<Predictor> {
  const { weights } = data;
  if (weights?.kind !== "similarity") throw new DataError("the rows have lost the weights that its rule needs.");
  yield 1;
  return { distances: 0, predict: (queries) => byStrongest(data, weights.values, weights.maxDistance, queries) };
}

function* byStrongest(data: Dataset, weights: Float64Array, maxDistance: number, queries: Matrix): Work<Prediction> {
  using kept = new WeightedRows(data, maxDistance);
  for (let row = 0; row < data.rows; row++) kept.add(row, weights[row]);
  const rows = new Int32Array(queries.rows);
  const batch = Math.ceil(CELLS_PER_PAUSE / (data.rows * (data.cols + 8)));
  for (let query = 0; query < queries.rows; query++) {
    rows[query] = kept.strongestFor(queries, query).row;
    if (query % batch === 0) yield query / queries.rows;
  }
  const far = indicesWhere(queries.rows, (query) => rows[query] < 0);
  const nearest = yield* within(1, 1, neighborsOf(pickRows(queries, far), data, 1));
  for (let place = 0; place < far.length; place++) rows[far[place]] = nearest.rows[place];
  return { labels: gather(data.labels, rows), distances: queries.rows * data.rows };
}
