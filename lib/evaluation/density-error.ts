// How far a reduced set's density is from that of the rows it came from (Mitra, Murthy and Pal, 2002, eq. 2 and 3).
import { DataError } from "../base/errors.ts";
import { indicesWhere } from "../base/indices.ts";
import { exp, log } from "../base/portable-math.ts";
import { mean } from "../base/summaries.ts";
import { countOf } from "../base/wording.ts";
import { type Work, within } from "../base/work.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import { type Matrix, pickColumns, rowRange } from "../data/matrix.ts";
import { squaredDistancesTo } from "../neighbors/distance.ts";
import { nearestEnemies, neighborsOf, neighborsWithin } from "../neighbors/search.ts";
import { logGammaOfHalves } from "./statistics/distributions.ts";

export interface DensityOptions {
  /** Default "knn". */
  estimator?: "knn" | "kernel";
  /** For "knn". By default the square root of each set's own size. */
  k?: number;
}

export interface DensityError {
  /** The mean absolute difference of the two log densities. */
  llr: number;
  /** The same, weighted by the reduced set's density. It has the unit of a density, and may overflow to Infinity. */
  kli: number;
}

/** Bounds the memory of the neighbour lists, whose k grows with the set. */
const MOST_LIST_PLACES = 4e6;
const CELLS_PER_PAUSE = 2e6;
/** exp of anything lower adds nothing to a sum that holds a 1. */
const NEGLIGIBLE_EXPONENT = -40;

/** Compares the two densities at the held-out rows. Columns that are constant in `training` are left out. */
export function* densityError(
  training: Matrix,
  reduced: Matrix,
  heldOut: Matrix,
  options: DensityOptions = {},
): Work<DensityError> {
  const fewest = Math.min(training.rows, reduced.rows);
  if (fewest < 2) {
    throw new DataError(`A density cannot be estimated from ${countOf(fewest, "row")}. Keep at least 2 rows.`);
  }
  const { min, max } = columnStatistics(training);
  const varying = indicesWhere(training.cols, (j) => min[j] < max[j]);
  if (varying.length === 0) return { llr: 0, kli: 0 };
  const [before, after, queries] = [training, reduced, heldOut].map((rows) => pickColumns(rows, varying));

  const leastRadius = (yield* within(0, 0.3, smallestGap(before))) / 2;
  const logDensities = (set: Matrix): Work<Float64Array> =>
    options.estimator === "kernel"
      ? byKernel(set, queries, leastRadius)
      : byNeighbors(set, queries, leastRadius, options.k);
  const logsBefore = yield* within(0.3, 0.85, logDensities(before));
  const logsAfter = yield* within(0.85, 1, logDensities(after));
  const errors = logsBefore.map((value, query) => Math.abs(value - logsAfter[query]));
  return { llr: mean(errors), kli: mean(errors.map((error, query) => error && error * exp(logsAfter[query]))) };
}

/** The smallest distance between two rows that differ. */
function* smallestGap(points: Matrix): Work<number> {
  const { rows: firstEqual } = yield* within(0, 0.4, neighborsOf(points, points, 1));
  const { squaredDistances } = yield* within(0.4, 1, nearestEnemies(points, firstEqual));
  return Math.sqrt(squaredDistances.reduce((least, distance) => Math.min(least, distance)));
}

function* byNeighbors(set: Matrix, queries: Matrix, leastRadius: number, chosenK?: number): Work<Float64Array> {
  const k = Math.min(chosenK ?? Math.round(Math.sqrt(set.rows)), set.rows - 1);
  const logUnitBall = (set.cols / 2) * log(Math.PI) - logGammaOfHalves(set.cols + 2);
  const logScale = log(k / set.rows) - logUnitBall;
  const logs = new Float64Array(queries.rows);
  const batch = Math.ceil(MOST_LIST_PLACES / (k + 1));
  for (let first = 0; first < queries.rows; first += batch) {
    const part = rowRange(queries, first, first + batch);
    const search = neighborsOf(part, set, k + 1);
    const { squaredDistances } = yield* within(first / queries.rows, (first + part.rows) / queries.rows, search);
    for (let query = 0; query < part.rows; query++) {
      const radius = Math.max(leastRadius, Math.sqrt(squaredDistances[query * (k + 1) + k]));
      logs[first + query] = logScale - set.cols * log(radius);
    }
  }
  return logs;
}

function* byKernel(set: Matrix, queries: Matrix, leastWidth: number): Work<Float64Array> {
  const { squaredDistances: gaps } = yield* within(0, 0.1, neighborsWithin(set, 1));
  // The paper's width is the square root of the largest gap, so the variance is that gap itself.
  const variance = Math.max(leastWidth * leastWidth, Math.sqrt(gaps.reduce((most, gap) => Math.max(most, gap))));
  const logScale = -log(set.rows) - (set.cols / 2) * log(2 * Math.PI * variance);
  const logs = new Float64Array(queries.rows);
  const distances = new Float64Array(set.rows);
  const batch = Math.ceil(CELLS_PER_PAUSE / (set.rows * (set.cols + 20)));
  for (let query = 0; query < queries.rows; query++) {
    logs[query] = logScale + logSumOfBells(squaredDistancesTo(set, queries, query, distances), variance);
    if (query % batch === 0) yield 0.1 + (0.9 * query) / queries.rows;
  }
  return logs;
}

function logSumOfBells(squaredDistances: Float64Array, variance: number): number {
  const nearest = squaredDistances.reduce((least, distance) => Math.min(least, distance));
  let total = 0;
  for (let row = 0; row < squaredDistances.length; row++) {
    const exponent = (nearest - squaredDistances[row]) / (2 * variance);
    if (exponent > NEGLIGIBLE_EXPONENT) total += exp(exponent);
  }
  return log(total) - nearest / (2 * variance);
}
