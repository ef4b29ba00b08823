import { type Work, within } from "../base/work.ts";
import { groupMeans } from "../data/group-means.ts";
import { copyOf, type Matrix } from "../data/matrix.ts";
import { neighborsOf } from "./search.ts";

export interface Clustering {
  /** One row per starting mean. A cluster that ended empty keeps its last mean. */
  means: Matrix;
  /** The cluster of each row. */
  clusterOf: Int32Array;
  /** Rows x means for every pass, the last, unchanged one included. */
  distances: number;
}

export interface KMeansOptions {
  weights?: Float64Array;
  /** The most times that the rows are assigned and the means moved. */
  maxPasses?: number;
}

/** Lloyd's k-means from the given means, until no row changes cluster. Equal distances go to the lower mean. */
export function* kMeans(points: Matrix, start: Matrix, options: KMeansOptions = {}): Work<Clustering> {
  const { weights, maxPasses = 1000 } = options;
  const means = copyOf(start);
  let clusterOf: Int32Array = new Int32Array(points.rows).fill(-1);
  let passes = 0;
  while (passes < maxPasses) {
    const previous = clusterOf;
    const progress = passes / (passes + 10);
    clusterOf = (yield* within(progress, progress, neighborsOf(points, means, 1))).rows;
    passes++;
    if (clusterOf.every((cluster, row) => cluster === previous[row])) break;
    const moved = groupMeans(points, clusterOf, means.rows, weights);
    for (let at = 0; at < means.values.length; at++) {
      if (moved.sizes[Math.floor(at / means.cols)] > 0) means.values[at] = moved.means.values[at];
    }
    yield progress;
  }
  return { means, clusterOf, distances: passes * points.rows * means.rows };
}
