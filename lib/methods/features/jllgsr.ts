// With Z = [X, 1], minimises over soft cluster indicators Y, Y'Y = I, and weights W
//   tr(Y'T Y) + delta (|Y - Z W|^2 + gamma sum |row of W|),
// where T measures how badly each row's indicators are predicted from those of its neighbours.
// For fixed row penalties W is linear in Y, which leaves an eigenproblem in Y.
import { exp } from "../../base/portable-math.ts";
import { sum } from "../../base/summaries.ts";
import { formatCount } from "../../base/wording.ts";
import { finish, type Work } from "../../base/work.ts";
import { columnStatistics, columnVariances } from "../../data/column-statistics.ts";
import { type Matrix, mapCells, pickRows, rowRange } from "../../data/matrix.ts";
import { smallestEigen } from "../../linalg/eigen.ts";
import {
  add,
  addToDiagonal,
  asColumn,
  identity,
  joinColumns,
  largestMagnitude,
  rowNorms,
  rowSums,
  scale,
  scaleColumns,
  scaleRows,
  squaredNorm,
  subtract,
  transpose,
} from "../../linalg/elementwise.ts";
import { largestEigenOf } from "../../linalg/operator-eigen.ts";
import { PackedMatrix } from "../../linalg/packed-matrix.ts";
import { columnGram, multiply, rowGram, transposeTimes } from "../../linalg/product.ts";
import { solvePositive } from "../../linalg/solve.ts";
import { type SparseMatrix, sparseOf, sparseTimes, toDense } from "../../linalg/sparse.ts";
import type { NeighborLists } from "../../neighbors/neighbor-lists.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { pairSeconds, passSeconds, searchSeconds } from "../costs.ts";
import { positiveNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { eigenBytes, eigenSeconds, matrixBytes, productSeconds } from "./shared/estimates.ts";
import { quadraticForm, squaredDistanceMatrix } from "./shared/graphs.ts";
import {
  clusterCount,
  clusters,
  expectedClusters,
  neighborCount,
  requireRows,
  requireVariation,
  stopRule,
} from "./shared/settings.ts";

interface Problem {
  z: Matrix;
  /** T */
  local: SparseMatrix;
  clusters: number;
  gamma: number;
  delta: number;
}

/** One round. A row's spread is the reciprocal of its penalty, so a row that has vanished needs no division by 0. */
type Solver = (spreads: Float64Array) => Work<{ indicators: Matrix; weights: Matrix }>;

/** Beyond this, on tall data, an eigensolver that starts from the last round's answer is quicker than the dense one. */
const FEW_ROWS = 400;
/** Standardised columns span less than this, and raw pixels more. */
const WIDEST_USUAL_RANGE = 50;

/**
 * The paper gives no kernel width, local ridge, scaling or tolerance, so those are ours. Its score runs over all rows
 * of W; we leave out the last, which is the bias and no column.
 * Eq. (13) divides by zero on the rows that the penalty removes, so we hold its reciprocal.
 */
export const jllgsr = defineSelector({
  id: "jllgsr",
  title: "Joint local learning and group sparse regression",
  summary:
    "Without labels, finds clusters that agree with each row's neighbours and the few columns that predict them.",
  citation:
    "Y. Wu, C. Wang, Y. Zhang, J. Bu, Unsupervised feature selection via joint local learning and group sparse " +
    "regression, Frontiers of Information Technology & Electronic Engineering, 2019",
  needs: "nothing",
  random: false,
  params: {
    clusters,
    gamma: positiveNumber("The penalty on using a column. The default suits columns from 0 to 1.").default(1),
    delta: positiveNumber("The weight of predicting the clusters, against agreeing with neighbours.").default(1),
    k: neighborCount(5),
    lambda: positiveNumber("The ridge of the model that predicts each row from its neighbours.").default(0.1),
    ...stopRule(30, 1e-4),
  },
  cost: "Per round, rows x columns x the smaller of the two.",
  estimate(shape, params) {
    const { rows, cols } = shape;
    const count = expectedClusters(shape, params.clusters);
    const k = Math.min(params.k, rows);
    const size = Math.min(rows, cols);
    const isDense = rows <= Math.max(FEW_ROWS, cols + 1);
    const eigen = isDense
      ? productSeconds(rows, cols / 2, rows) + eigenSeconds(rows, count)
      : 30 * rows * (1.2 * count + 8) * (cols * 4e-10 + k * k * 4e-10 + 1e-8 + Math.min(rows, 2500) * 3e-11);
    const round = passSeconds(shape, 4) + productSeconds(size, size, size / 6 + rows) + eigen;
    return {
      seconds: searchSeconds(shape) + pairSeconds(rows * k * k, cols + 40) + params.maxIter * round,
      bytes:
        matrixBytes(rows, cols, 8) +
        40 * rows * (k + 1) * (k + 1) +
        (isDense ? eigenBytes(rows) + matrixBytes(rows, rows, 3) : matrixBytes(rows, count + 8, 14)),
    };
  },
  *select(data, params, run) {
    requireRows(data, 3);
    requireVariation(data);
    const { gamma, delta } = params;
    const count = clusterCount(data, params.clusters, run);
    if (count < 2)
      run.notice({
        kind: "more-clusters",
        level: "info",
        text: "It looks for 2 clusters, not 1, since the bias alone would fit a single one.",
      });
    const { min, max } = columnStatistics(data);
    const range = largestMagnitude(max.map((top, j) => top - min[j]));
    if (range > WIDEST_USUAL_RANGE && gamma === 1) {
      run.notice({
        kind: "wide-columns",
        level: "warning",
        text: `gamma=1 suits columns from 0 to 1, and these span up to ${formatCount(range)}.`,
        figures: { range },
        remedy: { aim: "To scale them", action: "add-step", step: "minmax" },
      });
    }
    const neighbors = yield* run.upTo(0.04, neighborsWithin(data, params.k));
    const local = yield* run.upTo(0.08, localLearning(data, neighbors, params.lambda));
    const z = joinColumns(data, asColumn(new Float64Array(data.rows).fill(1)));
    const problem = { z, local, clusters: Math.max(2, count), gamma, delta };
    const solve = z.cols >= z.rows ? wideSolver(problem) : yield* tallSolver(problem);

    let spreads: Float64Array = new Float64Array(z.cols).fill(1);
    let scores: Float64Array = new Float64Array(data.cols);
    yield* run.iterate(params, function* () {
      const { indicators, weights } = yield* solve(spreads);
      const lengths = rowNorms(weights);
      spreads = lengths.map((length) => 2 * length);
      scores = rowSums(mapCells(rowRange(weights, 0, data.cols), Math.abs));
      const misfit = squaredNorm(subtract(indicators, yield* multiply(z, weights)));
      return (yield* quadraticForm(local, indicators)) + delta * (misfit + gamma * sum(lengths));
    });
    return { scores };
  },
});

/** T = (I - A)'(I - A). Row i of A holds the kernel ridge regression of row i on its neighbours. */
function* localLearning(x: Matrix, { k, rows, squaredDistances }: NeighborLists, lambda: number): Work<SparseMatrix> {
  const meanSquaredDistance = 2 * sum(columnVariances(x)) || 1;
  const kernel = (squared: number): number => exp(-squared / (2 * meanSquaredDistance));
  const residuals: { members: number[]; shares: number[] }[] = [];
  for (let row = 0; row < x.rows; row++) {
    const near = rows.subarray(row * k, (row + 1) * k);
    const among = mapCells(finish(squaredDistanceMatrix(pickRows(x, near))), kernel);
    const toRow = asColumn(squaredDistances.subarray(row * k, (row + 1) * k).map(kernel));
    const { values } = finish(solvePositive(addToDiagonal(among, lambda), toRow));
    residuals.push({ members: [row, ...near], shares: [-1, ...values] });
    yield row / x.rows;
  }
  return sparseOf(x.rows, (put) => {
    for (const { members, shares } of residuals) {
      for (let a = 0; a <= k; a++) for (let b = 0; b <= k; b++) put(members[a], members[b], shares[a] * shares[b]);
    }
  });
}

/** With Q = diag(spreads) and M = (Z Q Z' + gamma I)^-1: Y from T + delta gamma M, and W = Q Z'M Y. */
function wideSolver({ z, local, clusters, gamma, delta }: Problem): Solver {
  const dense = toDense(local);
  return function* (spreads) {
    const kernel = yield* rowGram(scaleColumns(z, spreads.map(Math.sqrt)));
    const inverse = yield* solvePositive(addToDiagonal(kernel, gamma), identity(z.rows));
    const { vectors: indicators } = yield* smallestEigen(add(dense, inverse, delta * gamma), clusters);
    return { indicators, weights: scaleRows(yield* transposeTimes(z, yield* multiply(inverse, indicators)), spreads) };
  };
}

/** With D = Q^1/2 and P = D (D Z'Z D + gamma I)^-1 D Z': Y from T + delta (I - Z P), and W = P Y. */
function* tallSolver(problem: Problem): Work<Solver> {
  const { z, gamma } = problem;
  const gram = yield* columnGram(z);
  const columns = transpose(z);
  const indicatorsFor = z.rows <= FEW_ROWS ? denseIndicators(problem) : yield* iteratedIndicators(problem);
  return function* (spreads) {
    const roots = spreads.map(Math.sqrt);
    const system = addToDiagonal(scaleRows(scaleColumns(gram, roots), roots), gamma);
    const regression = scaleRows(yield* solvePositive(system, scaleRows(columns, roots)), roots);
    const indicators = yield* indicatorsFor(regression);
    return { indicators, weights: yield* multiply(regression, indicators) };
  };
}

function denseIndicators({ z, local, clusters, delta }: Problem): (regression: Matrix) => Work<Matrix> {
  const fixed = addToDiagonal(toDense(local), delta);
  return function* (regression) {
    return (yield* smallestEigen(add(fixed, yield* multiply(z, regression), -delta), clusters)).vectors;
  };
}

/** Needs nothing of rows x rows. Each round starts from where the last one ended. */
function* iteratedIndicators({ z, local, clusters, delta }: Problem): Work<(regression: Matrix) => Work<Matrix>> {
  const size = z.rows;
  const { values } = yield* largestEigenOf({ size, lowerBound: 0, times: (v) => sparseTimes(local, v) }, 1, 1e-4);
  let start: Matrix | undefined;
  return function* (regression) {
    using data = new PackedMatrix(z);
    using weighing = new PackedMatrix(scale(regression, delta));
    // delta Z P - T has the same eigenvectors, in the opposite order.
    function* times(block: Matrix): Work<Matrix> {
      return subtract(yield* data.times(yield* weighing.times(block)), yield* sparseTimes(local, block));
    }
    const found = yield* largestEigenOf({ size, lowerBound: -1.01 * values[0], times, start }, clusters, 1e-6);
    start = found.block;
    return found.vectors;
  };
}
