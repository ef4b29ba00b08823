import { countKeys, sequence } from "../base/indices.ts";
import { log } from "../base/portable-math.ts";
import type { Random } from "../base/random.ts";
import { mean, sum } from "../base/summaries.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { kMeans } from "../neighbors/k-means.ts";
import { neighborsOf } from "../neighbors/search.ts";
import { bestAssignment } from "./assignment.ts";
import { type Confusion, confusionOf, marginsOf } from "./confusion.ts";

export const CLUSTERING_MEASURES = ["kmeans-accuracy", "nmi", "nmi-sqrt"] as const;
type Agreement = Record<(typeof CLUSTERING_MEASURES)[number], number>;

/** How well clusters match classes, from the counts of rows by class and by cluster. */
export function agreementOf(counts: Confusion): Agreement {
  const { actual, predicted, total } = marginsOf(counts);
  const matched = sum(Array.from(bestAssignment(counts), (cluster, label) => counts[label][cluster]));
  const entropyOf = (sizes: number[]): number => -sum(sizes.map((size) => size && (size / total) * log(size / total)));
  const [ofClasses, ofClusters] = [entropyOf(actual), entropyOf(predicted)];
  const shared = Math.max(0, ofClasses + ofClusters - entropyOf(counts.flat()));
  const normalised = (by: number): number => (by > 0 ? Math.min(1, shared / by) : Number(ofClasses === ofClusters));
  return {
    "kmeans-accuracy": (100 * matched) / total,
    nmi: normalised(Math.max(ofClasses, ofClusters)),
    "nmi-sqrt": normalised(Math.sqrt(ofClasses * ofClusters)),
  };
}

/**
 * Runs k-means on `reduced` from random rows, with one cluster per class, and gives each of `rows` to its nearest
 * mean. Returns the mean agreement with `labels` over the runs, not the best.
 */
export function* clusteringScores(
  reduced: Matrix,
  { rows, labels, classCount }: { rows: Matrix; labels: Int32Array; classCount: number },
  runs: number,
  random: Random,
): Work<Agreement> {
  const clusters = countKeys(labels, classCount).filter((count) => count > 0).length;
  const scores: Agreement[] = [];
  for (let run = 0; run < runs; run++) {
    const start = pickRows(reduced, random.sample(sequence(reduced.rows), clusters));
    const end = (run + 1) / runs;
    const { means } = yield* within(run / runs, end, kMeans(reduced, start));
    const nearest = yield* within(end, end, neighborsOf(rows, means, 1));
    scores.push(agreementOf(confusionOf(labels, nearest.rows, classCount)));
  }
  const means = CLUSTERING_MEASURES.map((name) => [name, mean(scores.map((score) => score[name]))]);
  return Object.fromEntries(means) as Agreement;
}
