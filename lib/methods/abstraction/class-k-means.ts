import { gather, groupIndices, sequence } from "../../base/indices.ts";
import type { Random } from "../../base/random.ts";
import { type Work, within } from "../../base/work.ts";
import { type Dataset, rowsByClass } from "../../data/dataset.ts";
import { type Matrix, pickRows } from "../../data/matrix.ts";
import { type Clustering, kMeans } from "../../neighbors/k-means.ts";

export interface ClassClusters {
  /** The rows of each cluster, class by class. None is empty. */
  clusters: Int32Array[];
  distances: number;
}

/** k-means from `count` distinct random rows. */
export function kMeansFromRandomRows(
  points: Matrix,
  count: number,
  random: Random,
  maxPasses?: number,
): Work<Clustering> {
  return kMeans(points, pickRows(points, random.sample(sequence(points.rows), count)), { maxPasses });
}

/** k-means inside each class, with one cluster for every `reductionFactor` rows. */
export function* classKMeans(data: Dataset, reductionFactor: number, random: Random): Work<ClassClusters> {
  const clusters: Int32Array[] = [];
  let distances = 0;
  let done = 0;
  for (const rows of rowsByClass(data)) {
    if (rows.length === 0) continue;
    const clustering = kMeansFromRandomRows(pickRows(data, rows), Math.ceil(rows.length / reductionFactor), random);
    const result = yield* within(done / data.rows, (done + rows.length) / data.rows, clustering);
    for (const places of groupIndices(result.clusterOf, result.means.rows)) {
      if (places.length > 0) clusters.push(gather(rows, places));
    }
    distances += result.distances;
    done += rows.length;
  }
  return { clusters, distances };
}
