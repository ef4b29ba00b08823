// What the subsets with a guarantee have in common.
import { gather, sequence } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { certifyConsistent } from "../certificates/consistent.ts";
import { certifySelective } from "../certificates/selective.ts";
import type { Context, Outcome } from "../method.ts";
import { number } from "../params.ts";
import { type CanonicalSet, canonicalSet } from "./canonical-set.ts";
import { classCentroids } from "./centroids.ts";

export const FLORES_VELAZCO =
  "A. Flores-Velazco, Algorithms and Data Structures for Faster Nearest-Neighbor Classification, " +
  "PhD thesis, University of Maryland, 2022";

export const subsetMethod = {
  family: "condensing",
  changes: { rows: "chosen" },
  needs: "labels",
  random: false,
} as const;

export const consistent = {
  ...subsetMethod,
  guarantee: "Consistent: 1-NN on the kept rows classifies every training row correctly.",
  certify: certifyConsistent,
} as const;

export const alphaConsistent = {
  ...consistent,
  guarantee:
    "Alpha-consistent: every training row is more than 1 + alpha times as far from the kept rows of other classes " +
    "as from those of its own.",
} as const;

export const selective = {
  ...subsetMethod,
  guarantee: "Selective: every training row is nearer to a kept row of its class than to any row of another class.",
  certify: certifySelective,
} as const;

export const alphaSelective = {
  ...selective,
  guarantee:
    "Alpha-selective: every training row is more than 1 + alpha times nearer to a kept row of its class than to any " +
    "row of another. Any new row then gets the class of a row within 1 + 2 / alpha times its nearest distance.",
} as const;

export const alpha = number("The extra margin. More keeps more rows, and changes fewer answers for new rows.", 0, 1e6);

export interface Selection {
  /** Rows of the canonical set, in any order. */
  members: ArrayLike<number>;
  distances: number;
  figures?: Record<string, number>;
}

/** Runs `select` on the canonical set, which then has two classes or more. A single class becomes its centroid. */
export function* condense(
  data: Dataset,
  context: Context,
  select: (set: CanonicalSet) => Work<Selection>,
  margin = 0,
): Work<Outcome> {
  const set = yield* within(0, 0.1, canonicalSet(data, context));
  const { members, distances, figures }: Selection = set.labels.every((label) => label === set.labels[0])
    ? { members: classCentroids(set, sequence(set.rows)), distances: set.rows }
    : yield* within(0.1, 1, select(set));
  if (margin > 0 && members.length > data.rows / 2) {
    const share = Math.round((100 * members.length) / data.rows);
    context.notice({
      kind: "most-rows-stay",
      level: "info",
      text: `With alpha = ${margin}, ${share}% of the rows stay. A smaller alpha or fewer columns keeps fewer.`,
      figures: { share },
    });
  }
  return {
    rows: { kept: inputRows(set, members) },
    distances,
    figures: { conflictRows: data.rows - set.rows, ...figures },
  };
}

/** The numbers that rows of the canonical set have in the input, ascending. */
export function inputRows(set: CanonicalSet, rows: ArrayLike<number>): Int32Array {
  return gather(set.origins, rows).sort();
}

/** The canonical copy of the data, a second for the searches, and some numbers per row. */
export function workingBytes({ rows, cols }: { rows: number; cols: number }): number {
  return rows * (20 * cols + 80);
}
