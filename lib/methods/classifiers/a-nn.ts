import { gather, indicesWhere, orderBy } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import { type Matrix, pickRows } from "../../data/matrix.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { RangeIndex } from "../../neighbors/range-index.ts";
import { nearestEnemies, neighborsOf } from "../../neighbors/search.ts";
import { searchSeconds } from "../costs.ts";
import { defineClassifier } from "../define.ts";
import { knnPredictor } from "./knn.ts";

/** The squared radii of one band differ by at most this factor. */
const BAND_WIDTH = 2;

/** Rows that equal a row of another class have no radius and take no part. If that leaves none, it is plain 1-NN. */
export const adaptiveNn = defineClassifier({
  id: "a-nn",
  title: "Adaptive nearest neighbour",
  summary: "1-NN in which a row reaches farther the farther it is from other classes, so that noisy rows count little.",
  citation:
    "J. Wang, P. Neskovic, L. N. Cooper, Improving nearest neighbor rule with a simple adaptive distance measure, " +
    "Pattern Recognition Letters 28, 2007",
  needs: "labels",
  random: false,
  params: {},
  cost: "One neighbour search per row to build, and about ten range searches per row to classify.",
  estimate: (shape) => ({ seconds: searchSeconds(shape, 3 * shape.rows) }),
  *train(data) {
    const { squaredDistances } = yield* nearestEnemies(data, data.labels);
    const distances = (data.rows * (data.rows - 1)) / 2;
    const usable = indicesWhere(
      data.rows,
      (row) => squaredDistances[row] > 0 && Number.isFinite(squaredDistances[row]),
    );
    if (usable.length === 0) return { ...knnPredictor(data, 1), distances };
    const points = pickRows(data, usable);
    return {
      distances,
      *predict(queries) {
        const nearest = yield* relativelyNearest(queries, points, gather(squaredDistances, usable));
        return { labels: gather(data.labels, gather(usable, nearest)), distances: queries.rows * points.rows };
      },
    };
  },
});

/**
 * For each query, the row with the least distance over radius, the lowest among equals. Among rows of like radius only
 * those in a small range can beat the best so far, which starts as the plain nearest.
 */
function* relativelyNearest(queries: Matrix, points: Matrix, squaredRadii: Float64Array): Work<Int32Array> {
  const { rows: best, squaredDistances } = yield* within(0, 0.2, neighborsOf(queries, points, 1));
  const ratios = squaredDistances.map((distance, query) => distance / squaredRadii[best[query]]);
  const order = orderBy(squaredRadii, "descending");
  for (let first = 0, end = 0; first < order.length; first = end) {
    const widest = squaredRadii[order[first]];
    while (end < order.length && BAND_WIDTH * squaredRadii[order[end]] >= widest) end++;
    const band = order.subarray(first, end);
    using index = new RangeIndex(pickRows(points, band));
    for (let query = 0; query < queries.rows; query++) {
      const reach = ratios[query] * widest * (1 + 1e-9);
      if (query % 64 === 0) yield 0.2 + (0.8 * (first + (band.length * query) / queries.rows)) / order.length;
      if (reach < squaredDistances[query]) continue;
      for (const place of index.within(queries, query, reach)) {
        const row = band[place];
        const ratio = squaredDistance(queries, query, points, row) / squaredRadii[row];
        if (ratio > ratios[query] || (ratio === ratios[query] && row > best[query])) continue;
        best[query] = row;
        ratios[query] = ratio;
      }
    }
  }
  return best;
}
