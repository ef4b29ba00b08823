import { UsageError } from "../../../base/errors.ts";
import { sum } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { defineClassifier } from "../../define.ts";
import type { Prediction } from "../../method.ts";
import { Ballot } from "../../vote.ts";
import { buildDictionary, type Dictionary } from "./dictionary.ts";
import { electedClass, estimateRebuilding, forEachNeighborhood, weightedMean } from "./neighborhoods.ts";
import { cmKnnParams, type Settings } from "./settings.ts";

/**
 * The paper leaves the scaling and the graph of the columns open. By default we also allow no negative weights and let
 * the weights vote: on centred data a negative weight marks a row on the opposite side, which is no neighbour.
 * Its solver never reaches an exact zero, so k would be all rows; we minimise the same objective by FISTA. We take
 * z-scores, add a constant column, scale rows to unit length, link each column to its five nearest, and scale rho2
 * with the size of the batch.
 */
export const cmKnn = defineClassifier({
  id: "cm-knn",
  title: "Correlation matrix k-NN",
  summary: "Rebuilds each row as a mix of a few training rows, which then vote. Each row gets its own k. Slow.",
  citation:
    "S. Zhang, X. Li, M. Zong, X. Zhu, D. Cheng, Learning k for kNN classification, " +
    "ACM Trans. Intelligent Systems and Technology 8(3), 2017",
  needs: "labels-or-targets",
  random: false,
  params: cmKnnParams,
  cost: "Hundreds of passes over all training rows for each row to classify.",
  estimate: (shape, settings) => estimateRebuilding(shape, Math.ceil(shape.rows / 4), "answer", settings),
  *train(data, settings) {
    if (!settings.nonNegative && settings.predictFrom === "support") {
      throw new UsageError("nonNegative=false needs predictFrom=nearest, since negative weights cannot vote.");
    }
    const dictionary = yield* buildDictionary(data, settings);
    return { distances: 0, predict: (queries) => answer(data, dictionary, queries, settings) };
  },
});

function* answer(data: Dataset, dictionary: Dictionary, queries: Matrix, settings: Settings): Work<Prediction> {
  const known = data.classes.length === 0 ? data.targets : null;
  const targets = zeros(queries.rows, known?.cols ?? 0);
  const labels = new Int32Array(queries.rows);
  const ballot = new Ballot(data.labels, data.classes.length);
  const unused = new Uint8Array(data.rows).fill(1);
  let neighbors = 0;
  const distances = yield* forEachNeighborhood(dictionary, queries, settings, (query, neighborhood) => {
    neighbors += neighborhood.k;
    for (const row of neighborhood.rows) unused[row] = 0;
    if (!known) labels[query] = electedClass(ballot, neighborhood);
    else
      for (let j = 0; j < known.cols; j++)
        targets.values[query * known.cols + j] = weightedMean(known, j, neighborhood);
  });
  const figures = { meanK: neighbors / Math.max(1, queries.rows), unusedRows: sum(unused) };
  return { ...(known ? { targets } : { labels }), distances, figures };
}
