import { gather, indicesWhere } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset, LabelledRows } from "../../data/dataset.ts";
import { type Matrix, pickRows } from "../../data/matrix.ts";
import type { Context } from "../method.ts";
import { canonicalOrder } from "./canonical-order.ts";

/**
 * The rows in an order that depends on their values alone, without those that their equals outvote. A method that
 * sums in this order and gives every tie to the earlier row does not depend on the order of its input.
 */
export interface CanonicalSet extends LabelledRows {
  readonly classCount: number;
  /** For each row, its number in the input. */
  readonly origins: Int32Array;
  /** 1 for each row that will be kept whatever the method does. */
  readonly spared: Uint8Array;
}

/**
 * No subset can classify equal rows with different labels, so only the most frequent label of each such group stays,
 * the lower code among equals. Spared rows stay in any case, and then the others give way to them.
 */
export function* canonicalSet(data: Dataset, context: Context): Work<CanonicalSet> {
  const order = yield* canonicalOrder(data, data.labels);
  const spared = context.spared ? gather(context.spared, order) : new Uint8Array(data.rows);
  const sorted = { ...pickRows(data, order), labels: gather(data.labels, order), origins: order, spared };
  const all = { ...sorted, classCount: data.classes.length };
  yield 1;
  const outvoted = findOutvoted(all);
  const staying = indicesWhere(all.rows, (row) => outvoted[row] === 0);
  if (staying.length === all.rows) return all;
  context.notice({
    kind: "conflicts-set-aside",
    level: "info",
    text: `Set aside ${countOf(all.rows - staying.length, "row")} whose values also occur under a label that prevails.`,
    figures: { rows: all.rows - staying.length },
  });
  return narrow(all, staying);
}

/** One row of each group of equal rows. */
export function withoutRepeats(set: CanonicalSet): CanonicalSet {
  return narrow(
    set,
    indicesWhere(set.rows, (row) => !repeatsPrevious(set, row)),
  );
}

export function repeatsPrevious({ cols, values }: Matrix, row: number): boolean {
  if (row === 0) return false;
  for (let at = row * cols; at < (row + 1) * cols; at++) if (values[at] !== values[at - cols]) return false;
  return true;
}

export function sparedIn(set: CanonicalSet): Int32Array {
  return indicesWhere(set.rows, (row) => set.spared[row] === 1);
}

function narrow(set: CanonicalSet, rows: Int32Array): CanonicalSet {
  return {
    ...pickRows(set, rows),
    labels: gather(set.labels, rows),
    classCount: set.classCount,
    origins: gather(set.origins, rows),
    spared: gather(set.spared, rows),
  };
}

function findOutvoted(set: CanonicalSet): Uint8Array {
  const { rows, labels, spared } = set;
  const outvoted = new Uint8Array(rows);
  for (let start = 0, end = 1; start < rows; start = end++) {
    while (end < rows && repeatsPrevious(set, end)) end++;
    if (labels[start] === labels[end - 1]) continue;
    const anySpared = spared.subarray(start, end).includes(1);
    const winner = longestRun(labels.subarray(start, end));
    for (let row = start; row < end; row++) outvoted[row] = Number(anySpared ? !spared[row] : labels[row] !== winner);
  }
  return outvoted;
}

/** The most frequent of sorted labels, the first among equals. */
function longestRun(labels: Int32Array): number {
  let winner = labels[0];
  let most = 0;
  for (let at = 0, length = 0; at < labels.length; at++) {
    length = at > 0 && labels[at] === labels[at - 1] ? length + 1 : 1;
    if (length > most) [winner, most] = [labels[at], length];
  }
  return winner;
}
