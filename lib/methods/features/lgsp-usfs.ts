// Minimises, over a d x d matrix W of low rank and a graph S whose rows lie on the simplex,
//   sum s_ij |x_i W - x_j W|^2 + alpha |X - X W|^2 + beta sum s_ij^2 + gamma sum |row of W|.
// For fixed S and row penalties this is reduced-rank ridge regression, so W itself is never formed.
import { indicesWhere } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import type { Work } from "../../base/work.ts";
import { type Matrix, pickColumns } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { largestEigen } from "../../linalg/eigen.ts";
import { asColumn, rowNorms, scale, scaleColumns, squaredNorm, subtract } from "../../linalg/elementwise.ts";
import { columnGram, multiply, rowGram, timesTranspose, transposeTimes } from "../../linalg/product.ts";
import type { SparseMatrix } from "../../linalg/sparse.ts";
import type { NeighborLists } from "../../neighbors/neighbor-lists.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { searchSeconds } from "../costs.ts";
import { flag, positiveNumber, wholeNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { eigenBytes, eigenSeconds, graphBytes, matrixBytes, ridgeSeconds } from "./shared/estimates.ts";
import {
  directedGraph,
  identityPlus,
  laplacian,
  nearestOf,
  neighborMargins,
  quadraticForm,
  remeasured,
} from "./shared/graphs.ts";
import { GraphRidge, reweight, silencingWeight } from "./shared/ridge.ts";
import { neighborCount, requireRows, requireVariation, standardize, stopRule } from "./shared/settings.ts";
import { projectRunsOnSimplex } from "./shared/simplex.ts";

/**
 * The paper's update rules square the row norm and drop two factors; we use the ones that minimise its objective.
 * beta is set once, because changing it between rounds would change the objective.
 * The faults are in eqs. (8) to (10). The graph weights are a true projection on the simplex. Neighbours are found
 * once, as in Algorithm 1, where the prose suggests every round. A round takes one pass of Algorithm 2 and carries its
 * weights over. Columns are centred, since the model has no intercept.
 */
export const lgspUsfs = defineSelector({
  id: "lgsp-usfs",
  title: "Local and global structure preservation",
  summary: "Without labels, keeps the columns from which all the others are best rebuilt while neighbours stay close.",
  citation:
    "X. Zhu, S. Zhang, R. Hu, Y. Zhu, J. Song, Local and global structure preservation for robust unsupervised " +
    "spectral feature selection, IEEE Trans. Knowledge and Data Engineering 30(3), 2018",
  needs: "nothing",
  random: false,
  params: {
    rank: wholeNumber("The rank of the model. Keep it well below the number of columns.").default(10),
    alpha: positiveNumber("The weight of rebuilding the data, against keeping neighbours close.").default(1),
    gammaRatio: positiveNumber("The penalty on using a column, as a share of the one that leaves none.").default(0.01),
    gamma: positiveNumber("That penalty as an absolute value. It overrides gammaRatio.").optional(),
    k: neighborCount(15),
    adaptive: flag("Find the neighbours again in each round, in the projected space.").default(false),
    standardize,
    ...stopRule(30, 1e-4),
  },
  cost: "Per round, rows x columns x the smaller of the two.",
  estimate(shape, { rank, k, adaptive, maxIter }) {
    const size = Math.min(shape.rows, shape.cols);
    const search = adaptive ? searchSeconds({ ...shape, cols: rank }) : shape.rows * k * 1e-6;
    return {
      seconds:
        searchSeconds(shape) + Math.min(maxIter, 10) * (ridgeSeconds(shape, size) + eigenSeconds(size, rank) + search),
      bytes: matrixBytes(shape.rows, shape.cols, 7) + eigenBytes(size) + graphBytes(shape.rows, k),
    };
  },
  *select(data, params, run) {
    requireRows(data, 3);
    requireVariation(data);
    const { alpha, rank } = params;
    const x = centreColumns(data, params.standardize);
    if (rank >= data.cols && data.cols > run.keep) {
      run.notice({
        kind: "arbitrary-choice",
        level: "warning",
        text: `At rank ${rank} each of the ${data.cols} columns can rebuild itself, so the ranking says little. Lower rank.`,
      });
    }
    const targets = yield* compactForm(x);
    const moments = yield* transposeTimes(x, targets);
    const gamma = params.gamma ?? params.gammaRatio * alpha * silencingWeight(moments);

    const k = Math.min(params.k, data.rows - 2);
    const withNext = yield* run.upTo(0.1, neighborsWithin(x, k + 1));
    const beta = Math.max(sum(neighborMargins(withNext)) / (2 * data.rows), 1e-12);
    const neighbors = nearestOf(withNext, k);
    let graph = learnGraph(neighbors, beta, data.rows);

    const ridge = new GraphRidge(x);
    let penalties: Float64Array = new Float64Array(data.cols).fill(gamma);
    let scores: Float64Array = new Float64Array(data.cols);
    yield* run.iterate(params, function* () {
      const metric = identityPlus(alpha, 2, graph.laplacian);
      const fullRank = scale(yield* ridge.solve(metric, penalties, targets, moments), alpha);
      const { vectors: directions } = yield* largestEigen(yield* columnGram(moments, fullRank), rank);
      const loadings = yield* multiply(fullRank, directions);
      const embedded = yield* multiply(x, loadings);
      scores = rowNorms(loadings);
      penalties = reweight(scores, gamma);
      const near = params.adaptive ? yield* neighborsWithin(embedded, k) : remeasured(neighbors, embedded);
      graph = learnGraph(near, beta, data.rows);

      const roughness = 2 * (yield* quadraticForm(graph.laplacian, embedded));
      const misfit = squaredNorm(subtract(targets, yield* timesTranspose(embedded, directions)));
      return roughness + alpha * misfit + beta * graph.squaredWeights + gamma * sum(scores);
    });
    return { scores };
  },
});

/** X turned into at most as many columns as it has rows: U Sigma of its SVD. Rebuilding this is rebuilding X. */
function* compactForm(x: Matrix): Work<Matrix> {
  if (x.cols <= x.rows) return x;
  const { values, vectors } = yield* largestEigen(yield* rowGram(x));
  const kept = indicesWhere(values.length, (i) => values[i] > 1e-12 * values[0]);
  return scaleColumns(pickColumns(vectors, kept), values.subarray(0, kept.length).map(Math.sqrt));
}

function learnGraph(
  neighbors: NeighborLists,
  beta: number,
  size: number,
): { laplacian: SparseMatrix; squaredWeights: number } {
  const weights = projectRunsOnSimplex(
    neighbors.squaredDistances.map((distance) => -distance / (2 * beta)),
    neighbors.k,
  );
  return {
    laplacian: laplacian(directedGraph(neighbors, size, weights)),
    squaredWeights: squaredNorm(asColumn(weights)),
  };
}
