import { expect, test } from "vitest";
import { sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { groupMeans } from "../data/group-means.ts";
import { copyOf, pickRows, rowOf } from "../data/matrix.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { kMeans } from "./k-means.ts";
import { plainScan } from "./plain-scan.ts";

function plainKMeans(points, start, { weights, maxPasses }) {
  const means = copyOf(start);
  let clusterOf = new Int32Array(points.rows).fill(-1);
  let passes = 0;
  while (passes < maxPasses) {
    const previous = clusterOf;
    clusterOf = finish(plainScan({ points: means, queries: points, k: 1, skipSelf: false })).rows;
    passes++;
    if (clusterOf.every((cluster, row) => cluster === previous[row])) break;
    const moved = groupMeans(points, clusterOf, means.rows, weights);
    for (const [mean, size] of moved.sizes.entries()) if (size > 0) rowOf(means, mean).set(rowOf(moved.means, mean));
  }
  return { means, clusterOf, distances: passes * points.rows * means.rows };
}

test.each(HARD_KINDS)("the bounds change nothing on %s", (kind) => {
  for (const [seed, meanCount] of [1, 2, 3, 8, 9, 30, 170].entries()) {
    const random = new Random(seed, kind);
    const points = hardPoints(kind, meanCount + 100 + random.below(200), [5, 1, 14, 2, 27, 3, 2][seed], random);
    const start = pickRows(points, random.sample(sequence(points.rows), meanCount));
    const weights = seed % 2 ? new Float64Array(points.rows).map(() => 1 + random.below(5)) : undefined;
    const options = { weights, maxPasses: seed === 3 ? 2 : 40 };
    expect(finish(kMeans(points, start, options))).toEqual(plainKMeans(points, start, options));
  }
});
