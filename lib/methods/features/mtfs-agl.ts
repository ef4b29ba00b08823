// Minimises, over W = A B with orthonormal columns in A, and a graph S on the rows,
//   |X W - Y|^2 + alpha sum |row of W| + beta sum s_ij |x_i W - x_j W|^2 + lambda sum t_ab |column a of B - column b|^2,
// where t_ab is the correlation of two targets. A is `basis` below, and B `mixing`.
import { DataError } from "../../base/errors.ts";
import { sum } from "../../base/summaries.ts";
import type { Work } from "../../base/work.ts";
import { columnOf, type Matrix, mapCells, matrixOf } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { largestEigen } from "../../linalg/eigen.ts";
import {
  add,
  addToDiagonal,
  asColumn,
  innerProduct,
  rowNorms,
  rowSums,
  scale,
  scaleRows,
  squaredNorm,
  subtract,
  transpose,
} from "../../linalg/elementwise.ts";
import { columnGram, multiply, transposeTimes } from "../../linalg/product.ts";
import { qr } from "../../linalg/qr.ts";
import { type SparseMatrix, sparseTimes } from "../../linalg/sparse.ts";
import { solveSylvester } from "../../linalg/sylvester.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { searchSeconds } from "../costs.ts";
import { flag, number, positiveNumber, wholeNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { graphBytes, matrixBytes, ridgeSeconds } from "./shared/estimates.ts";
import { directedGraph, identityPlus, laplacian, nearestOf, neighborMargins, quadraticForm } from "./shared/graphs.ts";
import { GraphRidge, reweight, silencingWeight } from "./shared/ridge.ts";
import { neighborCount, requireRows, stopRule } from "./shared/settings.ts";

/** The regression of one round. P = X'M X + diag(penalties) is its normal matrix, with M the metric. */
interface Regression {
  x: Matrix;
  y: Matrix;
  ridge: GraphRidge;
  metric: SparseMatrix;
  penalties: Float64Array;
  /** The Laplacian of the targets' graph, times 2 lambda. */
  coupling: Matrix;
}

/**
 * We require A'A = I: as published, rescaling A and B makes the target term vanish, and lambda has no lasting effect.
 * Negative correlations between targets count as 0, or the objective would have no lower bound.
 * Our step for A replaces eq. (18). Eq. (17) squares the row norm and eq. (16) drops a factor 2; we follow the
 * objective. Neighbours are found among the predictions, as in eq. (30), so the objective is sure to fall only with
 * learnGraph=false. Columns and targets are standardised.
 */
export const mtfsAgl = defineSelector({
  id: "mtfs-agl",
  title: "Multi-target selection with adaptive graph learning",
  summary: "Keeps the columns that together best predict several numeric targets at once.",
  citation:
    "Y. Zhou, D. He, Multi-target feature selection with adaptive graph learning and target correlations, " +
    "Mathematics 12(3), 372, 2024",
  needs: "targets",
  random: false,
  params: {
    rank: wholeNumber("The rank of the model. By default the number of targets.").optional(),
    alphaRatio: positiveNumber("The penalty on using a column, as a share of the one that leaves none.").default(0.05),
    alpha: positiveNumber("That penalty as an absolute value. It overrides alphaRatio.").optional(),
    beta: number("The weight of giving neighbouring rows similar predictions.").default(0.01),
    lambda: number("The weight of giving correlated targets similar weights.").default(0.01),
    k: neighborCount(10),
    learnGraph: flag("Find the neighbours again in each round, by their predictions.").default(true),
    ...stopRule(50, 1e-4),
  },
  cost: "Per round and target, rows x columns x the smaller of the two.",
  estimate(shape, { k, maxIter }) {
    const { rows, cols, classes: targets } = shape;
    const round =
      Math.max(1, targets) * ridgeSeconds(shape, 1) + searchSeconds({ ...shape, cols: targets }) + rows * k * 1e-6;
    return {
      seconds: searchSeconds(shape) + Math.min(maxIter, 30) * round,
      bytes:
        matrixBytes(rows, cols, 5) + matrixBytes(Math.min(rows, cols), Math.min(rows, cols), 4) + graphBytes(rows, k),
    };
  },
  *select(data, params, run) {
    requireRows(data, 3);
    const x = centreColumns(data, true);
    const y = centreColumns(data.targets as Matrix, true);
    const silencing = silencingWeight(yield* transposeTimes(x, y));
    if (silencing === 0)
      throw new DataError("no column is correlated with any target, so there is nothing to choose columns by.");
    const alpha = params.alpha ?? params.alphaRatio * silencing;
    const rank = Math.min(params.rank ?? y.cols, y.cols, x.cols);
    const k = Math.min(params.k, x.rows - 2);
    const coupling = scale(yield* targetLaplacian(y), 2 * params.lambda);
    let graph = yield* run.upTo(0.1, rowLaplacian(x, k));

    const ridge = new GraphRidge(x);
    let penalties: Float64Array = new Float64Array(x.cols).fill(alpha);
    let scores: Float64Array = new Float64Array(x.cols);
    let mixing: Matrix | undefined;
    yield* run.iterate(params, function* () {
      const regression = { x, y, ridge, metric: identityPlus(1, 2 * params.beta, graph), penalties, coupling };
      const basis = yield* bestBasis(regression, mixing ?? (yield* firstMixing(regression, rank)));
      mixing = yield* bestMixing(regression, basis);
      const weights = yield* multiply(basis, mixing);
      const predictions = yield* multiply(x, weights);
      scores = rowNorms(weights);
      penalties = reweight(scores, alpha);
      if (params.learnGraph) graph = yield* rowLaplacian(predictions, k);

      const rowRoughness = 2 * params.beta * (yield* quadraticForm(graph, predictions));
      const targetRoughness = innerProduct(mixing, yield* multiply(mixing, coupling));
      return squaredNorm(subtract(predictions, y)) + alpha * sum(scores) + rowRoughness + targetRoughness;
    });
    return { scores };
  },
});

function* targetLaplacian(y: Matrix): Work<Matrix> {
  const similarity = mapCells(yield* columnGram(y), (product) => Math.max(product / y.rows, 0));
  return addToDiagonal(scale(similarity, -1), rowSums(similarity));
}

/** Each row shares a weight of 1 among its k nearest, by how much nearer they are than the next. */
function* rowLaplacian(points: Matrix, k: number): Work<SparseMatrix> {
  const withNext = yield* neighborsWithin(points, k + 1);
  const margins = neighborMargins(withNext);
  const totals = rowSums({ rows: points.rows, cols: k, values: margins });
  const weights = margins.map((margin, place) => {
    const total = totals[Math.floor(place / k)];
    return total > 1e-12 ? margin / total : 1 / k;
  });
  return laplacian(directedGraph(nearestOf(withNext, k), points.rows, weights));
}

/** The leading eigenvectors of Y'X P^-1 X'Y, as rows. */
function* firstMixing({ x, y, ridge, metric, penalties }: Regression, rank: number): Work<Matrix> {
  const predictions = yield* multiply(x, yield* ridge.solve(metric, penalties, y));
  return transpose((yield* largestEigen(yield* columnGram(y, predictions), rank)).vectors);
}

/** In the row space of B, the directions that the coupling does not mix are each a ridge regression of their own. */
function* bestBasis({ y, ridge, metric, penalties, coupling }: Regression, mixing: Matrix): Work<Matrix> {
  const { q: span } = yield* qr(transpose(mixing));
  const { values: shifts, vectors } = yield* largestEigen(yield* columnGram(span, yield* multiply(coupling, span)));
  const targets = yield* multiply(y, yield* multiply(span, vectors));
  const columns: Float64Array[] = [];
  for (const [j, shift] of shifts.entries()) {
    const shifted = penalties.map((penalty) => penalty + Math.max(0, shift));
    columns.push((yield* ridge.solve(metric, shifted, asColumn(columnOf(targets, j)))).values);
  }
  return (yield* qr(transpose(matrixOf(columns)))).q;
}

/** Solves (A'P A) B + B coupling = A'X'Y. */
function* bestMixing({ x, y, metric, penalties, coupling }: Regression, basis: Matrix): Work<Matrix> {
  const projected = yield* multiply(x, basis);
  const fit = yield* columnGram(projected, yield* sparseTimes(metric, projected));
  const normal = add(fit, yield* columnGram(basis, scaleRows(basis, penalties)));
  return yield* solveSylvester(normal, coupling, yield* transposeTimes(projected, y));
}
