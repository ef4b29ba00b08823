import { sum } from "../../base/summaries.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset, Targets } from "../../data/dataset.ts";
import { type Matrix, rowOf, zeros } from "../../data/matrix.ts";
import type { NeighborLists } from "../../neighbors/neighbor-lists.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { searchSeconds } from "../costs.ts";
import { defineClassifier } from "../define.ts";
import type { Prediction, Predictor } from "../method.ts";
import { wholeNumber } from "../params.ts";
import { Ballot } from "../vote.ts";

export const knn = defineClassifier({
  id: "knn",
  title: "k nearest neighbours",
  summary: "Gives a row the most frequent class among the k rows nearest to it, or the mean of their targets.",
  citation: "T. Cover, P. Hart, Nearest neighbor pattern classification, IEEE Trans. Information Theory 13(1), 1967",
  needs: "labels-or-targets",
  random: false,
  rule: "k-nearest",
  params: { k: wholeNumber("How many neighbours vote.").default(1) },
  cost: "One neighbour search per row to classify.",
  estimate: (shape) => ({ seconds: searchSeconds(shape, shape.rows / 4) }),
  *train(data, { k }, context) {
    if (k > data.rows)
      context.notice({
        kind: "few-voters",
        level: "warning",
        text: `k = ${k} is more than the ${data.rows} rows there are, so all of them vote.`,
        figures: { k, rows: data.rows },
      });
    yield 1;
    return knnPredictor(data, k);
  },
});

export function knnPredictor(data: Dataset, k: number): Predictor {
  return {
    distances: 0,
    *predict(queries): Work<Prediction> {
      const lists = yield* neighborsOf(queries, data, k);
      const distances = queries.rows * data.rows;
      const nearest = (): Int32Array => lists.rows.filter((_, place) => place % lists.k === 0);
      return data.classes.length === 0 && data.targets
        ? { targets: meanTargets(data.targets, lists, queries.rows), nearest, distances }
        : {
            labels: electLabels(data, lists, queries.rows),
            scores: () => voteShares(data, lists, queries.rows),
            nearest,
            distances,
          };
    },
  };
}

function electLabels(data: Dataset, lists: NeighborLists, queryCount: number): Int32Array {
  const ballot = new Ballot(data.labels, data.classes.length);
  const bonus = data.weights?.kind === "vote" ? data.weights.values : null;
  return new Int32Array(queryCount).map((_, query) =>
    ballot.winner(lists, query, lists.k, bonus ? weightedVote(bonus, lists, query) : undefined),
  );
}

function voteShares({ labels, classes, weights }: Dataset, lists: NeighborLists, queryCount: number): Matrix {
  const shares = zeros(queryCount, classes.length);
  for (let query = 0; query < queryCount; query++) {
    const strength = weights?.kind === "vote" ? weightedVote(weights.values, lists, query) : () => 1;
    const votes = rowOf(shares, query);
    for (let place = query * lists.k; place < (query + 1) * lists.k; place++) {
      votes[labels[lists.rows[place]]] += strength(place);
    }
    const total = sum(votes);
    for (let label = 0; label < votes.length; label++) votes[label] /= total;
  }
  return shares;
}

/** Weighted `rkm`: the prototype's own weight, plus its nearness on a scale from the farthest neighbour to the nearest. */
function weightedVote(bonus: Float64Array, lists: NeighborLists, query: number): (place: number) => number {
  const distanceAt = (place: number): number => Math.sqrt(lists.squaredDistances[place]);
  const nearest = distanceAt(query * lists.k);
  const range = distanceAt((query + 1) * lists.k - 1) - nearest;
  return (place) => bonus[lists.rows[place]] + 1 - (range > 0 ? (distanceAt(place) - nearest) / range : 0);
}

function meanTargets({ cols, values }: Targets, { k, rows }: NeighborLists, queryCount: number): Matrix {
  const means = zeros(queryCount, cols);
  for (let query = 0; query < queryCount; query++) {
    for (let target = 0; target < cols; target++) {
      let total = 0;
      for (let place = query * k; place < (query + 1) * k; place++) total += values[rows[place] * cols + target];
      means.values[query * cols + target] = total / k;
    }
  }
  return means;
}
