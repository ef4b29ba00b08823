import { rowOf } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { safeUnit, scale, scaleRows } from "../../../linalg/elementwise.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { sparseRowSums } from "../../../linalg/sparse.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { passSeconds, searchSeconds } from "../../costs.ts";
import { columnsToKeep, defineSelector } from "../shared/define-selector.ts";
import { eigenBytes, eigenSeconds, graphBytes, matrixBytes } from "../shared/estimates.ts";
import { gramRows, gramRowsCost } from "../shared/gram-rows.ts";
import { neighborGraph } from "../shared/graphs.ts";
import { clusterCount, clusters, expectedClusters, neighborCount, requireVariation } from "../shared/settings.ts";
import { MOST_DENSE_ROWS, spectralEmbedding } from "../shared/spectral.ts";
import { noticeUnscored } from "../shared/unscored.ts";
import { lassoPath } from "./lasso-path.ts";

/**
 * Regresses each vector of a spectral embedding on at most `keep` columns, and scores a column by its largest
 * coefficient. Unlike the authors' code it uses a 0/1 graph, centres the columns, adds no ridge and leaves the
 * coefficients unscaled.
 */
export const mcfs = defineSelector({
  id: "mcfs",
  title: "Multi-cluster feature selection",
  summary: "Without labels, keeps the columns that best predict which cluster of the neighbour graph a row lies in.",
  citation: "D. Cai, C. Zhang, X. He, Unsupervised feature selection for multi-cluster data, KDD 2010",
  needs: "nothing",
  random: false,
  dependsOnKeep: true,
  params: { clusters, k: neighborCount(5) },
  cost: "A neighbour graph and its eigenvectors, then clusters x columns x the square of the columns kept.",
  estimate(shape, params) {
    const { rows, cols } = shape;
    const count = expectedClusters(shape, params.clusters);
    const size = Math.min(rows, columnsToKeep(params.keep, cols));
    const gram = gramRowsCost(shape, count * size);
    const isDense = rows <= MOST_DENSE_ROWS;
    const embedding = isDense ? eigenSeconds(rows, count) : rows * Math.sqrt(rows) * (count + 6) * 3e-7;
    const paths = count * size * (cols * (size + 10) + (size * size * size) / 20) * 2e-9;
    return {
      seconds: passSeconds(shape, 20) + searchSeconds(shape) + embedding + gram.seconds + paths,
      bytes:
        gram.bytes +
        matrixBytes(rows + size, cols, 2) +
        graphBytes(rows, params.k) +
        (isDense ? eigenBytes(rows) : matrixBytes(rows, count + 8, 12)),
    };
  },
  *select(data, params, run) {
    const count = clusterCount(data, params.clusters, run);
    requireVariation(data);
    const graph = neighborGraph(yield* run.upTo(0.15, neighborsWithin(data, params.k)), data.rows);
    const { vectors } = yield* run.upTo(0.4, spectralEmbedding(graph, count, { withoutTrivial: true }));
    const embedding = scaleRows(
      vectors,
      sparseRowSums(graph).map((degree) => 1 / Math.sqrt(degree)),
    );

    const centred = centreColumns(data);
    const unit = safeUnit(centred);
    const x = scale(centred, 1 / unit);
    const moments = yield* transposeTimes(embedding, x);
    using arena = new Arena();
    const gram = yield* run.upTo(0.5, gramRows(arena, x, count * Math.min(run.keep, data.rows)));
    let scores = new Float64Array(data.cols);
    for (let axis = 0; axis < count; axis++) {
      const path = lassoPath(gram, rowOf(moments, axis), run.keep);
      const coefficients = yield* run.upTo(0.5 + (0.5 * (axis + 1)) / count, path);
      scores = scores.map((score, j) => Math.max(score, Math.abs(coefficients[j]) / unit));
    }
    noticeUnscored(scores, run);
    return { scores };
  },
});
