// Minimises, over weights W, non-negative orthonormal cluster indicators F and a graph S with rows on the simplex,
//   |X W - centred F|^2 + lambda * (the non-zero rows of W) + alpha sum s_ij (|f_i - f_j|^2 + 2 beta log s_ij).
import { DataError } from "../../../base/errors.ts";
import { indicesWhere } from "../../../base/indices.ts";
import { countOf } from "../../../base/wording.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { rowNorms, squaredNorm, subtract } from "../../../linalg/elementwise.ts";
import { principalAxes } from "../../../linalg/principal-axes.ts";
import { multiply } from "../../../linalg/product.ts";
import { pairSeconds } from "../../costs.ts";
import { number, positiveNumber, wholeNumber } from "../../params.ts";
import { defineSelector } from "../shared/define-selector.ts";
import { matrixBytes, principalAxesCost, productSeconds } from "../shared/estimates.ts";
import { BAND_ROWS } from "../shared/graphs.ts";
import { countNonZeroRows } from "../shared/least-squares.ts";
import { bestKMeans } from "../shared/seeded-k-means.ts";
import {
  clusterCount,
  clusters,
  expectedClusters,
  requireVariation,
  standardize,
  stopRule,
} from "../shared/settings.ts";
import { indicatorGraph, startingIndicators, updateIndicators } from "./indicators.ts";
import { ThresholdPath } from "./path.ts";

const K_MEANS_RUNS = 10;
/** The price of a column where `keep` sets their number. */
const NOMINAL_PRICE = 1e-12;

/**
 * The threshold applies to the squared length of a row, where the paper prints the length. The paper gives no step
 * size, first level or rho. Its update of F can turn F negative, so we move the negative terms across. `keep` is ours.
 * Those are eqs. (7) and (13). Our step size may grow as well as shrink.
 */
export const nagfs = defineSelector({
  id: "nagfs",
  title: "Non-negative spectral analysis with an adaptive graph",
  summary: "Without labels, clusters the rows and keeps the columns worth a price in predicting those clusters.",
  citation:
    "Z. Sun, Y. Yu, Nonnegative spectral analysis with adaptive graph and L2,0-norm regularization for " +
    "unsupervised feature selection",
  needs: "nothing",
  random: true,
  withoutKeep: "those that are worth lambda",
  dependsOnKeep: true,
  params: {
    clusters,
    lambda: positiveNumber("The price of a column. Lower keeps more. It is ignored if keep is set.").default(0.01),
    standardize,
    rho: positiveNumber("The factor by which the price shrinks towards lambda in each step.", 1).default(0.9),
    polish: wholeNumber("The most steps at the final price, in each round.").default(20),
    alpha: number("The weight of the graph. It rarely changes the result.").default(1),
    beta: positiveNumber("How evenly the graph joins the rows. It rarely changes the result.").default(1),
    nu: number("The penalty that keeps the clusters from overlapping.").default(1e8),
    offset: number("Added to the starting cluster indicators. At 0, no row can change cluster.").default(0),
    ...stopRule(10, 1e-3),
  },
  cost: "Ten k-means runs, some hundred products of the data with the clusters, and per round rows x rows x clusters.",
  estimate(shape, params) {
    const { rows, cols } = shape;
    const count = expectedClusters(shape, params.clusters);
    const rounds = Math.min(params.maxIter, 8);
    const steps = 4 / (1 - params.rho) + rounds * params.polish;
    const curvature = principalAxesCost(shape, 1);
    const graphs = params.maxIter === 1 ? 0 : (rounds + 1) * pairSeconds(rows * rows, count + 25);
    return {
      seconds:
        pairSeconds(3 * K_MEANS_RUNS * rows * count, cols) +
        curvature.seconds +
        2.5 * steps * productSeconds(Math.min(rows, cols), cols, count + 4) +
        graphs,
      bytes: curvature.bytes + matrixBytes(rows, cols + BAND_ROWS, 3) + matrixBytes(rows + cols, count, 12),
    };
  },
  *select(data, params, run) {
    const count = clusterCount(data, params.clusters, run);
    requireVariation(data);
    if (count < 2)
      throw new DataError("it needs at least 2 clusters to tell apart, and more rows than clusters. Set clusters.");
    const x = centreColumns(data, params.standardize);
    const { clusterOf } = yield* run.upTo(0.3, bestKMeans(x, count, K_MEANS_RUNS, run.random));
    let indicators = startingIndicators(clusterOf, count, params.offset);

    const limit = params.keep === undefined ? undefined : run.keep;
    const lambda = limit === undefined ? params.lambda : NOMINAL_PRICE;
    const curvature = (yield* run.upTo(0.35, principalAxes(x, 1))).values[0];
    const path = yield* ThresholdPath.start(x, indicators, { ...params, lambda, limit, curvature });
    yield* run.upTo(0.6, path.follow(indicators));

    // The graph and the indicators act on the weights only from the second round on.
    if (params.maxIter > 1) {
      let graph = yield* indicatorGraph(indicators, params.beta);
      yield* run.iterate(params, function* (round) {
        if (round > 0) yield* path.follow(indicators);
        const predicted = yield* multiply(x, path.weights);
        indicators = yield* updateIndicators(indicators, predicted, graph, params);
        graph = yield* indicatorGraph(indicators, params.beta);
        const misfit = squaredNorm(subtract(predicted, centreColumns(indicators)));
        return misfit + lambda * countNonZeroRows(path.weights) + params.alpha * graph.cost;
      });
    }

    const scores = rowNorms(path.weights);
    const chosen = indicesWhere(data.cols, (j) => scores[j] > 0);
    if (chosen.length === 0) throw new DataError(`no column is worth a lambda of ${lambda}. Lower it, or set keep.`);
    if (chosen.length < (limit ?? 0)) {
      run.notice({
        kind: "few-useful-columns",
        level: "info",
        text: `It found a use for only ${countOf(chosen.length, "column")}, not the ${limit} asked for.`,
        figures: { useful: chosen.length },
      });
    }
    return { scores, chosen };
  },
});
