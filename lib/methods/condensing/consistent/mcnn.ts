import { gather, indicesWhere } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import { pickRows } from "../../../data/matrix.ts";
import { neighborsOfRows } from "../../../neighbors/search.ts";
import { pairSeconds, quadraticWarning } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Context } from "../../method.ts";
import { type CanonicalSet, sparedIn } from "../canonical-set.ts";
import { classCentroids } from "../centroids.ts";
import { condense, consistent, type Selection, workingBytes } from "../guaranteed.ts";
import { GrowingSubset } from "./growing-subset.ts";
import { growInRounds, typicalSize } from "./rounds.ts";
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
    const kept = typicalSize(shape);
    const seconds = pairSeconds(2.5 * kept * shape.rows, shape.cols);
    return { seconds, bytes: workingBytes(shape), rowsOut: kept, warning: quadraticWarning(seconds, "fcnn2") };
  },
  run: (data, _params, context) => condense(data, context, (set) => select(set, context)),
});

function* select(set: CanonicalSet, context: Context): Work<Selection> {
  const subset = new GrowingSubset(set, new MarginRule(set));
  const { unsettled } = subset.standings;
  const spared = sparedIn(set);
  let refining = 0;

  const selection = yield* growInRounds(set, subset, context, function* (): Work<Int32Array> {
    if (subset.cells.length < spared.length) return spared;
    for (let group = indicesWhere(set.rows, (row) => unsettled[row] === 1); ; ) {
      yield 0;
      const centroids = classCentroids(set, group);
      const fitting = yield* rowsSettledBy(set, group, centroids);
      refining += group.length * (1 + centroids.length);
      if (fitting.length === group.length) return centroids;
      group = fitting;
    }
  });
  return { ...selection, distances: selection.distances + refining };
}

/** The centroids, and the rows that are strictly nearest to that of their own class. */
function* rowsSettledBy(set: CanonicalSet, rows: Int32Array, centroids: Int32Array): Work<Int32Array> {
  if (centroids.length === 1) return rows;
  const nearest = yield* neighborsOfRows(set, rows, pickRows(set, centroids), 2);
  const { labels } = set;
  const isSettled = (at: number): boolean =>
    nearest.squaredDistances[2 * at] < nearest.squaredDistances[2 * at + 1]
      ? labels[centroids[nearest.rows[2 * at]]] === labels[rows[at]]
      : centroids.includes(rows[at]);
  return gather(rows, indicesWhere(rows.length, isSettled));
}
