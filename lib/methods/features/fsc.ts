// Maximises, over a set of `keep` columns and a clustering of the rows,
//   (the sum of squares of those columns) - lambda sum r_i^p,
// where r_i is the distance, on those columns, from row i to the centre of its cluster.
import { gather, orderBy, sequence } from "../../base/indices.ts";
import { pow } from "../../base/portable-math.ts";
import { sum } from "../../base/summaries.ts";
import type { Work } from "../../base/work.ts";
import { columnVariances } from "../../data/column-statistics.ts";
import { copyOf, type Matrix, pickColumns, pickRows, rowOf, zeros } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { overflowError } from "../../linalg/failures.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { kMeans } from "../../neighbors/k-means.ts";
import type { NeighborLists } from "../../neighbors/neighbor-lists.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { pairSeconds, passSeconds } from "../costs.ts";
import type { ParamsOf } from "../define.ts";
import { positiveNumber, wholeNumber } from "../params.ts";
import { columnsToKeep, defineSelector } from "./shared/define-selector.ts";
import { matrixBytes } from "./shared/estimates.ts";
import type { SelectorRun } from "./shared/selector-run.ts";
import {
  clusterCount,
  clusters,
  expectedClusters,
  requireVariation,
  standardize,
  stopRule,
} from "./shared/settings.ts";

const LLOYD_STEPS = 10;

const params = {
  clusters,
  lambda: positiveNumber("The weight of tight clusters against wide columns. It acts with standardize off.").default(1),
  p: positiveNumber("The power of the distances: 2 is plain k-means, and less resists outliers.")
    .max(2, { error: "must be a number above 0 and at most 2" })
    .default(1),
  standardize,
  restarts: wholeNumber("How many fresh k-means runs to try in each round.").default(5),
  ...stopRule(30, 1e-6),
};

/**
 * The paper starts from random columns, which the clusters then fit and keep; we start from all. Its random
 * relabellings could never win, so we try fresh k-means runs in their place.
 * Centres are held for all columns, and a small constant keeps the weight of a row on its centre finite. The paper
 * only centres the columns; once they are standardised, lambda has no effect on their order.
 */
export const fsc = defineSelector({
  id: "fsc",
  title: "Flexible subspace clustering",
  summary:
    "Without labels, takes turns at clustering the rows and keeping the columns in which the clusters are tight.",
  citation:
    "Z.-Z. Long, G. Xu, J. Du, H. Zhu, T. Yan, Y.-F. Yu, Flexible subspace clustering: a joint feature selection " +
    "and k-means clustering framework",
  needs: "nothing",
  random: true,
  dependsOnKeep: true,
  params,
  cost: "Per round, a few short k-means runs on the kept columns and a pass over all.",
  estimate(shape, { keep, clusters: asked, restarts, maxIter }) {
    const rounds = Math.min(maxIter, 10);
    const count = expectedClusters(shape, asked);
    const columns = shape.cols + rounds * (columnsToKeep(keep, shape.cols) + 10);
    return {
      seconds: pairSeconds(restarts * 6 * shape.rows * (count + 8), columns) + passSeconds(shape, 6 + rounds),
      bytes: matrixBytes(shape.rows + count, shape.cols + 4, 4),
    };
  },
  *select(data, settings, run) {
    const count = clusterCount(data, settings.clusters, run);
    requireVariation(data);
    const { scores } = yield* clusterAndScore(centreColumns(data, settings.standardize), count, settings, run);
    return { scores };
  },
});

export function* clusterAndScore(
  x: Matrix,
  count: number,
  settings: ParamsOf<typeof params>,
  run: SelectorRun,
): Work<{ scores: Float64Array; clusterOf: Int32Array }> {
  const { lambda, p, restarts } = settings;
  const totals = columnVariances(x).map((variance) => variance * x.rows);
  // Without it, a row on its centre would have an infinite weight.
  const smoothing = (1e-12 * sum(totals)) / x.rows;
  if (!Number.isFinite(smoothing)) throw overflowError();
  const lossOf = (squares: Float64Array): number => sum(squares.map((square) => pow(square + smoothing, p / 2)));

  let centres = zeros(count, x.cols);
  let kept = { points: x, centres };
  let scores = totals;
  let clusterOf: Int32Array = new Int32Array(x.rows);

  function* assignTo(means: Matrix): Work<NeighborLists & { loss: number }> {
    const nearest = yield* neighborsOf(kept.points, means, 1);
    return { ...nearest, loss: lossOf(nearest.squaredDistances) };
  }

  yield* run.iterate(settings, function* (round) {
    let best = yield* assignTo(round === 0 ? yield* freshMeans(kept.points, count, run) : kept.centres);
    for (let tried = round === 0 ? 1 : 0; tried < restarts; tried++) {
      const fresh = yield* assignTo(yield* freshMeans(kept.points, count, run));
      if (fresh.loss < best.loss) best = fresh;
    }
    clusterOf = best.rows;
    const weights = best.squaredDistances.map((square) =>
      round === 0 ? 1 : (p / 2) * pow(square + smoothing, p / 2 - 1),
    );
    centres = weightedCentres(x, clusterOf, weights, centres);
    const scatter = scatterWithin(x, clusterOf, weights, centres);
    scores = totals.map((total, j) => (total > 0 ? total - lambda * scatter[j] : Number.NEGATIVE_INFINITY));

    const columns = orderBy(scores, "descending").slice(0, run.keep).sort();
    kept = { points: pickColumns(x, columns), centres: pickColumns(centres, columns) };
    const squares = weights.map((_, row) => squaredDistance(kept.points, row, kept.centres, clusterOf[row]));
    return sum(gather(totals, columns)) - lambda * lossOf(squares);
  });
  return { scores, clusterOf };
}

function* freshMeans(points: Matrix, count: number, { random }: SelectorRun): Work<Matrix> {
  const start = pickRows(points, random.sample(sequence(points.rows), count));
  return (yield* kMeans(points, start, { maxPasses: LLOYD_STEPS })).means;
}

/** On all columns, kept or not. An empty cluster keeps its last centre. */
function weightedCentres(x: Matrix, clusterOf: Int32Array, weights: Float64Array, last: Matrix): Matrix {
  const centres = copyOf(last);
  const masses = new Float64Array(last.rows);
  for (let row = 0; row < x.rows; row++) masses[clusterOf[row]] += weights[row];
  for (const [cluster, mass] of masses.entries()) if (mass > 0) rowOf(centres, cluster).fill(0);
  for (let row = 0; row < x.rows; row++) {
    const centre = rowOf(centres, clusterOf[row]);
    const share = weights[row] / masses[clusterOf[row]];
    for (let j = 0; j < x.cols; j++) centre[j] += share * x.values[row * x.cols + j];
  }
  return centres;
}

/** Per column, the weighted sum of the squared differences from the centres. */
function scatterWithin(x: Matrix, clusterOf: Int32Array, weights: Float64Array, centres: Matrix): Float64Array {
  const scatter = new Float64Array(x.cols);
  for (let row = 0; row < x.rows; row++) {
    const centre = rowOf(centres, clusterOf[row]);
    for (let j = 0; j < x.cols; j++) {
      const difference = x.values[row * x.cols + j] - centre[j];
      scatter[j] += weights[row] * difference * difference;
    }
  }
  return scatter;
}
