import { gather } from "../../../base/indices.ts";
import { exp } from "../../../base/portable-math.ts";
import type { Work } from "../../../base/work.ts";
import type { Dataset, Targets } from "../../../data/dataset.ts";
import { type Matrix, rowOf, zeros } from "../../../data/matrix.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import type { Prediction, Predictor } from "../../method.ts";
import { TARGET_CANDIDATES } from "../soft/tuner.ts";

/** How many of the nearest prototypes have a say. */
export const SOFT_RULE_NEIGHBORS = TARGET_CANDIDATES;

/**
 * Each near prototype weighs e to minus its squared distance. A row gets the weighted mean of their targets, or the class
 * of the nearest; a class's score goes by its own nearest.
 */
export function softRule(prototypes: Dataset): Predictor {
  const k = Math.min(SOFT_RULE_NEIGHBORS, prototypes.rows);
  return {
    distances: 0,
    *predict(queries): Work<Prediction> {
      const { rows, squaredDistances } = yield* neighborsOf(queries, prototypes, k);
      const distances = queries.rows * prototypes.rows;
      const weightAt = (at: number): number => exp(squaredDistances[at - (at % k)] - squaredDistances[at]);
      const nearest = (): Int32Array => rows.filter((_, at) => at % k === 0);
      if (prototypes.classes.length === 0) {
        return { targets: meanTargets(prototypes.targets as Targets, rows, k, weightAt), nearest, distances };
      }
      const labels = gather(prototypes.labels, rows);
      return {
        labels: gather(prototypes.labels, nearest()),
        nearest,
        scores: () => classScores(labels, prototypes.classes.length, k, weightAt),
        distances,
      };
    },
  };
}

function meanTargets({ cols, values }: Targets, near: Int32Array, k: number, weightAt: (at: number) => number): Matrix {
  const means = zeros(near.length / k, cols);
  for (let query = 0; query < means.rows; query++) {
    const mean = rowOf(means, query);
    let total = 0;
    for (let at = query * k; at < (query + 1) * k; at++) {
      const weight = weightAt(at);
      total += weight;
      for (let j = 0; j < cols; j++) mean[j] += (weight / total) * (values[near[at] * cols + j] - mean[j]);
    }
  }
  return means;
}

function classScores(near: Int32Array, classes: number, k: number, weightAt: (at: number) => number): Matrix {
  const scores = zeros(near.length / k, classes);
  for (let query = 0; query < scores.rows; query++) {
    const own = rowOf(scores, query);
    let total = 0;
    for (let at = query * k; at < (query + 1) * k; at++) {
      if (own[near[at]] > 0) continue;
      own[near[at]] = weightAt(at);
      total += own[near[at]];
    }
    for (let label = 0; label < classes; label++) own[label] /= total;
  }
  return scores;
}
