import type { Random } from "../../../base/random.ts";
import { sum } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { squaredDistance, squaredDistancesTo } from "../../../neighbors/distance.ts";
import { type Clustering, kMeans } from "../../../neighbors/k-means.ts";

/** The tightest of several k-means runs from k-means++ starts. With fewer distinct rows than clusters, some end empty. */
export function* bestKMeans(points: Matrix, count: number, runs: number, random: Random): Work<Clustering> {
  const tried: { clustering: Clustering; scatter: number }[] = [];
  for (let run = 0; run < runs; run++) {
    const start = yield* within(run / runs, (run + 0.3) / runs, spreadStart(points, count, random));
    const clustering = yield* within((run + 0.3) / runs, (run + 1) / runs, kMeans(points, start));
    const { means, clusterOf } = clustering;
    const scatter = clusterOf.reduce((total, cluster, row) => total + squaredDistance(points, row, means, cluster), 0);
    tried.push({ clustering, scatter });
  }
  return tried.reduce((best, other) => (other.scatter < best.scatter ? other : best)).clustering;
}

/** Each next row is drawn with a chance in proportion to its squared distance from those drawn before. */
function* spreadStart(points: Matrix, count: number, random: Random): Work<Matrix> {
  const drawn = [random.below(points.rows)];
  let nearest = new Float64Array(points.rows).fill(Number.POSITIVE_INFINITY);
  while (drawn.length < count) {
    const latest = squaredDistancesTo(points, points, drawn[drawn.length - 1]);
    nearest = nearest.map((distance, row) => Math.min(distance, latest[row]));
    let row = 0;
    for (let left = random.uniform() * sum(nearest); row < points.rows - 1 && left >= nearest[row]; row++)
      left -= nearest[row];
    drawn.push(row);
    yield drawn.length / count;
  }
  return pickRows(points, drawn);
}
