import { indexOfLargest } from "../base/indices.ts";
import { type Matrix, rowOf, zeros } from "../data/matrix.ts";
import type { Prediction } from "./method.ts";

/** A row per query and a column per class, each row summing to 1. A rule that only names a class gives it all. */
export function scoresOf({ labels = new Int32Array(), scores }: Prediction, classCount: number): Matrix {
  if (scores) return scores();
  const certain = zeros(labels.length, classCount);
  for (let query = 0; query < labels.length; query++) certain.values[query * classCount + labels[query]] = 1;
  return certain;
}

/** The prediction of a model that gives class probabilities. Among equals, the first class wins. */
export function likeliest(scores: Matrix): Prediction {
  const labels = new Int32Array(scores.rows).map((_, query) => indexOfLargest(rowOf(scores, query)));
  return { labels, scores: () => scores, distances: 0 };
}
