// The training rows in the form that queries are rebuilt from. With X the rows, T the queries, L the Laplacian of the
// columns and M = I + rho3 L, the smooth part of the objective is |X'W - T'|^2 + rho3 tr(W'X L X'W). For any F with
// F F' = X M X', and any P with F P' = X, that is |F'W - (T P)'|^2 plus a constant: plain least squares.

import { indicesWhere } from "../../../base/indices.ts";
import { mean } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { columnStatistics, columnVariances } from "../../../data/column-statistics.ts";
import { constantColumns } from "../../../data/constant-columns.ts";
import { type Matrix, mapCells, pickColumns, zeros } from "../../../data/matrix.ts";
import { largestEigen } from "../../../linalg/eigen.ts";
import { joinColumns, scaleColumns, transpose } from "../../../linalg/elementwise.ts";
import { columnGram, multiply, transposeTimes } from "../../../linalg/product.ts";
import {
  forEachEntry,
  type SparseMatrix,
  sparseOf,
  sparseRowSums,
  sparseTimes,
  toDense,
} from "../../../linalg/sparse.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { heatWeights, laplacian, neighborGraph } from "../../features/shared/graphs.ts";
import { unitRows } from "../../row-maps.ts";
import type { Settings } from "./settings.ts";

const LINKS_PER_COLUMN = 5;

export interface Dictionary {
  /** The training rows as z-scores, in which neighbours are ranked. */
  standardised: Matrix;
  standardise(rows: Matrix): Matrix;
  /** F. It has no more columns than rows. */
  basis: Matrix;
  /** P. */
  toBasis: Matrix;
  /** Twice the largest eigenvalue of F F': the gradient changes no faster than this. */
  steepness: number;
}

export function* buildDictionary(training: Matrix, { lift, rho3 }: Settings): Work<Dictionary> {
  const statistics = columnStatistics(training);
  const constant = constantColumns(statistics);
  const deviations = columnVariances(training, statistics).map(
    (variance, j) => (!constant[j] && Math.sqrt(variance)) || 1,
  );
  const standardise = (rows: Matrix): Matrix =>
    mapCells(rows, (value, j) => (value - statistics.mean[j]) / deviations[j]);
  const standardised = standardise(training);
  const rows = onSphere(standardised, lift);
  const metric = yield* within(0, 0.1, smoothingMetric(standardised, rho3));
  const factors = rows.cols <= rows.rows ? factorNarrow(rows, metric) : factorWide(rows, metric);
  const { basis, toBasis } = yield* within(0.1, 0.8, factors);
  const gram = yield* within(0.8, 0.9, columnGram(basis));
  const [largest] = (yield* within(0.9, 1, largestEigen(gram, 1))).values;
  return { standardised, standardise, basis, toBasis, steepness: 2 * largest || 1 };
}

/** Unit length alone would lose a row's distance from the centre; a constant column first turns it into an angle. */
export function onSphere(standardised: Matrix, lift: number): Matrix {
  const constant = zeros(standardised.rows, 1);
  constant.values.fill(lift * Math.sqrt(standardised.cols));
  return unitRows(joinColumns(standardised, constant));
}

/** M, with L scaled to a mean diagonal of 1. The constant column has no links. */
function* smoothingMetric(standardised: Matrix, rho3: number): Work<SparseMatrix> {
  const { cols } = standardised;
  const lists = yield* neighborsWithin(transpose(standardised), LINKS_PER_COLUMN);
  const graph = neighborGraph(lists, cols, heatWeights(lists));
  const factor = rho3 / (mean(sparseRowSums(graph)) || 1);
  const smoothing = laplacian(graph);
  return sparseOf(cols + 1, (put) => {
    for (let j = 0; j <= cols; j++) put(j, j, 1);
    forEachEntry(smoothing, (row, col, weight) => put(row, col, factor * weight));
  });
}

type Factors = Pick<Dictionary, "basis" | "toBasis">;

function* factorNarrow(rows: Matrix, metric: SparseMatrix): Work<Factors> {
  const { root, inverseRoot } = yield* within(0, 0.7, rootsOf(toDense(metric)));
  return { basis: yield* within(0.7, 1, multiply(rows, root)), toBasis: inverseRoot };
}

/** With more columns than rows, X M X' is the smaller matrix. */
function* factorWide(rows: Matrix, metric: SparseMatrix): Work<Factors> {
  const columns = transpose(rows);
  const smoothed = yield* within(0, 0.1, sparseTimes(metric, columns));
  const gram = yield* within(0.1, 0.4, columnGram(columns, smoothed));
  const { root, inverseRoot } = yield* within(0.4, 0.7, rootsOf(gram));
  return { basis: root, toBasis: yield* within(0.7, 1, transposeTimes(rows, inverseRoot)) };
}

/** A = root root', and inverseRoot' root = I. Directions that are only rounding error are dropped. */
function* rootsOf(symmetric: Matrix): Work<{ root: Matrix; inverseRoot: Matrix }> {
  const { values, vectors } = yield* largestEigen(symmetric);
  const real = indicesWhere(values.length, (j) => j === 0 || values[j] > 1e-12 * values[0]);
  const directions = pickColumns(vectors, real);
  const lengths = values.map(Math.sqrt);
  const inverses = lengths.map((length) => (length > 0 ? 1 / length : 0));
  return { root: scaleColumns(directions, lengths), inverseRoot: scaleColumns(directions, inverses) };
}
