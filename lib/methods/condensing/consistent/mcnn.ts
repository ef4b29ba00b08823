import type { Work } from "../../../base/work.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { pairSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Context } from "../../method.ts";
import { type CanonicalSet, sparedIn } from "../canonical-set.ts";
import { classCentroids } from "../centroids.ts";
import { condense, consistent, quadraticWarning, type Selection, workingBytes } from "../guaranteed.ts";
import { GrowingSubset } from "./growing-subset.ts";
import { growInRounds } from "./rounds.ts";
import { MarginRule } from "./settling.ts";

/**
 * In the form with cached distances that Angiulli calls fMCNN, which gives the same subset. `distances` counts each row
 * outside the subset against each new member, and each row of a group against its class mean and every centroid.
 */
export const mcnn = defineMethod({
  ...consistent,
  id: "mcnn",
  title: "Modified condensed nearest neighbour",
  summary:
    "Adds one typical misclassified row per class in each round, until none is left. Slower than the FCNN rules.",
  citation: "V. S. Devi, M. N. Murty, An incremental prototype set building technique, Pattern Recognition 35(2), 2002",
  playable: true,
  params: {},
  cost: "Several passes over the misclassified rows for every few kept rows: quadratic where classes overlap.",
  estimate(shape) {
    const kept = Math.min(shape.rows / 4, 25 * Math.sqrt(shape.rows));
    const seconds = pairSeconds(kept * shape.rows, shape.cols);
    return { seconds, bytes: workingBytes(shape), rowsOut: kept, warning: quadraticWarning(seconds, "fcnn2") };
  },
  run: (data, _params, context) => condense(data, context, (set) => select(set, context)),
});

function* select(set: CanonicalSet, context: Context): Work<Selection> {
  const subset = new GrowingSubset(set, new MarginRule(set));
  const spared = sparedIn(set);
  let refining = 0;

  function typicalRows(): Int32Array {
    for (let group = subset.unsettledRows(); ; ) {
      const centroids = classCentroids(set, group);
      const fitting = rowsSettledBy(set, group, centroids);
      refining += group.length * (1 + centroids.length);
      if (fitting.length === group.length) return centroids;
      group = fitting;
    }
  }

  const selection = yield* growInRounds(set, subset, context, () =>
    subset.cells.length < spared.length ? spared : typicalRows(),
  );
  return { ...selection, distances: selection.distances + refining };
}

/** The rows that are strictly nearest to the centroid of their own class. */
function rowsSettledBy(set: CanonicalSet, rows: Int32Array, centroids: Int32Array): Int32Array {
  const centroidOf = new Int32Array(set.classCount);
  for (const centroid of centroids) centroidOf[set.labels[centroid]] = centroid;
  const settled = new Int32Array(rows.length);
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const own = centroidOf[set.labels[row]];
    if (row === own || isNearest(set, row, own, centroids)) settled[count++] = row;
  }
  return settled.subarray(0, count);
}

function isNearest(set: CanonicalSet, row: number, own: number, centroids: Int32Array): boolean {
  const distance = squaredDistance(set, row, set, own);
  for (let at = 0; at < centroids.length; at++) {
    if (centroids[at] !== own && squaredDistance(set, row, set, centroids[at]) <= distance) return false;
  }
  return true;
}
