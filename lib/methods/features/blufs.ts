// Minimises, over weights W, orthonormal pseudo-labels Y and a graph P with k weights a row on the simplex,
//   |X W - Y|^2 + lambda |W|^2 - alpha tr(Y'S Y) + beta sum p_ij |x_i W - x_j W|^2 + mu |P|^2,
// where S is the normalised neighbour graph of the data. Each step also pays tau times its squared length.
import type { Work } from "../../base/work.ts";
import { type Matrix, zeros } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { add, asColumn, rowNorms, scale, squaredNorm, subtract } from "../../linalg/elementwise.ts";
import { multiply } from "../../linalg/product.ts";
import { type SparseMatrix, sparseTimes } from "../../linalg/sparse.ts";
import { polar } from "../../linalg/svd.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { pairSeconds, searchSeconds } from "../costs.ts";
import { number, positiveNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { eigenBytes, eigenSeconds, graphBytes, matrixBytes, productSeconds, ridgeSeconds } from "./shared/estimates.ts";
import {
  directedGraph,
  heatWeights,
  identityPlus,
  laplacian,
  meanDistance,
  neighborGraph,
  normalisedGraph,
  quadraticForm,
} from "./shared/graphs.ts";
import { GraphRidge } from "./shared/ridge.ts";
import {
  clusterCount,
  clusters,
  expectedClusters,
  neighborCount,
  requireVariation,
  stopRule,
} from "./shared/settings.ts";
import { projectOnSimplex } from "./shared/simplex.ts";
import { MOST_DENSE_ROWS, spectralEmbedding } from "./shared/spectral.ts";

const POLAR_STEPS = 20;

/**
 * The paper's limit on the non-zero rows of W is in none of its updates, so it is applied once, at the end. Its
 * updates of W and P lose factors; ours minimise the objective exactly. Y takes polar steps, which need no step size.
 * Those updates are eqs. (22) to (30), whose clipping also breaks the sum of the graph weights. The paper states no
 * scaling or start; ours are centred columns of unit length and a spectral embedding.
 */
export const blufs = defineSelector({
  id: "blufs",
  title: "Bi-level unsupervised selection",
  summary: "Without labels, keeps the columns that best predict a spectral clustering while neighbours stay close.",
  citation: "J. Liu, X. Ju, X. Xiu, W. Liu, Bi-level unsupervised feature selection",
  needs: "nothing",
  random: false,
  params: {
    clusters,
    alpha: number("The weight of the neighbour graph of the data.").default(1),
    beta: number("The weight of the learned graph.").default(1),
    lambda: positiveNumber("The ridge penalty on the weights.").default(1),
    mu: positiveNumber("How evenly the learned graph weighs a row's neighbours.").default(1),
    k: neighborCount(10),
    tau: number("How strongly each round is held to the one before.").default(1e-3),
    ...stopRule(50, 1e-4),
  },
  cost: "Rows x rows x columns once; per round, rows x columns x the smaller of the two.",
  estimate(shape, params) {
    const { rows, cols } = shape;
    const count = expectedClusters(shape, params.clusters);
    const dense = Math.min(rows, MOST_DENSE_ROWS);
    const labelStep = productSeconds(rows, count, 2 * count + 2 * params.k + 60) + eigenSeconds(count);
    const graphStep = searchSeconds({ ...shape, cols: count }) + rows * params.k * 2e-6;
    const round = ridgeSeconds(shape, count) + POLAR_STEPS * labelStep + graphStep;
    return {
      seconds:
        pairSeconds((rows * rows) / 2, cols + 4) + eigenSeconds(dense, count) + Math.min(params.maxIter, 20) * round,
      bytes:
        matrixBytes(rows, cols + 3 * count, 5) +
        eigenBytes(Math.max(dense, Math.min(rows, cols))) +
        2 * graphBytes(rows, params.k),
    };
  },
  *select(data, params, run) {
    const { alpha, beta, lambda, mu, tau } = params;
    const count = clusterCount(data, params.clusters, run);
    requireVariation(data);
    const x = scale(centreColumns(data, true), 1 / Math.sqrt(data.rows));
    const neighbors = yield* run.upTo(0.05, neighborsWithin(x, params.k));
    const sigma = yield* run.upTo(0.2, meanDistance(x));
    const similarity = neighborGraph(neighbors, x.rows, heatWeights(neighbors, 2 * sigma * sigma));
    const fixedGraph = normalisedGraph(similarity);
    // The shift makes it positive semi-definite, so that every polar step lowers the objective.
    const smoothing = identityPlus(alpha, alpha, fixedGraph);

    let pseudoLabels = (yield* run.upTo(0.3, spectralEmbedding(similarity, count))).vectors;
    let graph = directedGraph(neighbors, x.rows, new Float64Array(neighbors.rows.length).fill(1 / neighbors.k));
    let roughness = laplacian(graph);
    let weights = zeros(x.cols, count);
    let embedded = zeros(x.rows, count);
    const ridge = new GraphRidge(x);
    const held = tau / (lambda + tau);

    yield* run.iterate({ ...params, floor: 1 }, function* () {
      const metric = identityPlus(1, 2 * beta, roughness);
      const targets = add(pseudoLabels, yield* sparseTimes(metric, embedded), -held);
      weights = add(yield* ridge.solve(metric, lambda + tau, targets), weights, held);
      embedded = yield* multiply(x, weights);

      graph = yield* relearnGraph(graph, embedded, { ...params, k: neighbors.k });
      roughness = laplacian(graph);

      const anchor = add(embedded, pseudoLabels, tau);
      for (let step = 0; step < POLAR_STEPS; step++) {
        pseudoLabels = yield* polar(add(yield* sparseTimes(smoothing, pseudoLabels), anchor));
      }

      return (
        squaredNorm(subtract(embedded, pseudoLabels)) +
        lambda * squaredNorm(weights) -
        alpha * (yield* quadraticForm(fixedGraph, pseudoLabels)) +
        2 * beta * (yield* quadraticForm(roughness, embedded)) +
        mu * squaredNorm(asColumn(graph.weights))
      );
    });
    return { scores: rowNorms(weights) };
  },
});

/**
 * Gives each row the k others of most merit, which falls with their distance and rises with their last weight.
 * Only its k nearest and its last neighbours can be among them, so the other pairs are never measured.
 */
export function* relearnGraph(
  last: SparseMatrix,
  embedded: Matrix,
  { k, beta, mu, tau }: Record<"k" | "beta" | "mu" | "tau", number>,
): Work<SparseMatrix> {
  const nearest = yield* neighborsWithin(embedded, k);
  const others = new Int32Array(last.size * k);
  const weights = new Float64Array(last.size * k);
  for (let row = 0; row < last.size; row++) {
    const lastWeights = new Map<number, number>();
    for (const other of nearest.rows.subarray(row * k, (row + 1) * k)) lastWeights.set(other, 0);
    for (let at = last.starts[row]; at < last.starts[row + 1]; at++)
      lastWeights.set(last.columns[at], last.weights[at]);
    const best = Array.from(lastWeights, ([other, weight]) => ({
      other,
      merit: (2 * tau * weight - beta * squaredDistance(embedded, row, embedded, other)) / (2 * (mu + tau)),
    }))
      .sort((a, b) => b.merit - a.merit || a.other - b.other)
      .slice(0, k);
    for (let place = 0; place < k; place++) others[row * k + place] = best[place].other;
    weights.set(projectOnSimplex(Float64Array.from(best, ({ merit }) => merit)), row * k);
    if (row % 512 === 0) yield row / last.size;
  }
  return directedGraph({ k, rows: others }, last.size, weights);
}
