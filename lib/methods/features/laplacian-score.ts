import { orderBy } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import { mapCells } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { asColumn } from "../../linalg/elementwise.ts";
import { transposeTimes } from "../../linalg/product.ts";
import { sparseRowSums, sparseTimes } from "../../linalg/sparse.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { passSeconds, searchSeconds } from "../costs.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { graphBytes, matrixBytes } from "./shared/estimates.ts";
import { heatWeights, neighborGraph } from "./shared/graphs.ts";
import { neighborCount, requireRows } from "./shared/settings.ts";

const WORST_SCORE = 2;

/** Lower scores are better. The width of the heat kernel is the mean squared distance to a neighbour. */
export const laplacianScore = defineSelector({
  id: "laplacian-score",
  title: "Laplacian score",
  summary: "Keeps the columns in which neighbouring rows agree most; a lower score is better. Scale the columns first.",
  citation: "X. He, D. Cai, P. Niyogi, Laplacian score for feature selection, NIPS 2005",
  needs: "nothing",
  random: false,
  params: { k: neighborCount(5) },
  cost: "One neighbour search per row.",
  estimate: (shape, { k }) => ({
    seconds: 2 * searchSeconds(shape) + passSeconds(shape, 8),
    bytes: graphBytes(shape.rows, k) + matrixBytes(shape.rows, shape.cols, 3),
  }),
  *select(data, { k }, run) {
    requireRows(data, 2);
    const neighbors = yield* run.upTo(0.9, neighborsWithin(data, k));
    const graph = neighborGraph(neighbors, data.rows, heatWeights(neighbors));
    const degrees = sparseRowSums(graph);
    const volume = sum(degrees);

    // The score does not depend on a column's unit, and this makes a constant column exactly 0.
    const standard = centreColumns(data, true);
    const totals = (yield* transposeTimes(asColumn(degrees), standard)).values;
    const centred = mapCells(standard, (value, j) => value - totals[j] / volume, standard.values);
    const smoothed = yield* sparseTimes(graph, centred);
    const agreement = new Float64Array(data.cols);
    const spread = new Float64Array(data.cols);
    for (let row = 0, at = 0; row < data.rows; row++) {
      for (let j = 0; j < data.cols; j++, at++) {
        agreement[j] += centred.values[at] * smoothed.values[at];
        spread[j] += degrees[row] * centred.values[at] ** 2;
      }
    }
    const scores = spread.map((total, j) => (total === 0 ? WORST_SCORE : Math.max(0, 1 - agreement[j] / total)));
    return { scores, ranking: orderBy(scores, "ascending") };
  },
});
