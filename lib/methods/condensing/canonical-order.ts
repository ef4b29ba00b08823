import { sequence } from "../../base/indices.ts";
import type { Work } from "../../base/work.ts";
import type { Matrix } from "../../data/matrix.ts";

const SHORT_RANGE = 12;
const ROWS_BETWEEN_PAUSES = 400_000;

/** A stretch of the order whose rows agree on every key before `level`. */
interface Range {
  start: number;
  end: number;
  level: number;
}

/**
 * The rows sorted by their values from the first column to the last, then by label, then by number. A three-way
 * quicksort on one key at a time: the keys travel with the rows, so no comparison has to look a row up.
 */
export function* canonicalOrder(points: Matrix, labels: Int32Array): Work<Int32Array> {
  const sorter = new Sorter(points, labels);
  const pending: Range[] = [];
  sorter.descend(0, points.rows, 0, pending);
  let work = 0;
  for (let range = pending.pop(); range; range = pending.pop()) {
    work += range.end - range.start;
    if (range.end - range.start <= SHORT_RANGE) sorter.finishShort(range, pending);
    else sorter.partition(range, pending);
    if (work > ROWS_BETWEEN_PAUSES) {
      work = 0;
      yield range.start / points.rows;
    }
  }
  return sorter.order;
}

class Sorter {
  readonly order: Int32Array;
  private readonly keys: Float64Array;
  private draw = 1;

  constructor(
    private readonly points: Matrix,
    private readonly labels: Int32Array,
  ) {
    this.order = sequence(points.rows);
    this.keys = new Float64Array(points.rows);
  }

  /** Queues a stretch for sorting by the key at `level`: a column, then the label, then the row number. */
  descend(start: number, end: number, level: number, pending: Range[]): void {
    if (end - start < 2) return;
    const { order, keys, labels } = this;
    const { cols, values } = this.points;
    if (level < cols) for (let at = start; at < end; at++) keys[at] = values[order[at] * cols + level];
    else if (level === cols) for (let at = start; at < end; at++) keys[at] = labels[order[at]];
    else order.subarray(start, end).sort();
    if (level <= cols) pending.push({ start, end, level });
  }

  partition({ start, end, level }: Range, pending: Range[]): void {
    const { keys } = this;
    // A scattered pivot keeps sorted and patterned files from taking quadratic time.
    this.draw = (this.draw * 48271) % 2147483647;
    const pivot = keys[start + (this.draw % (end - start))];
    let below = start;
    let above = end;
    for (let at = start; at < above; ) {
      if (keys[at] < pivot) this.swap(at++, below++);
      else if (keys[at] > pivot) this.swap(at, --above);
      else at++;
    }
    if (end - above > 1) pending.push({ start: above, end, level });
    this.descend(below, above, level + 1, pending);
    if (below - start > 1) pending.push({ start, end: below, level });
  }

  finishShort({ start, end, level }: Range, pending: Range[]): void {
    const { keys } = this;
    for (let next = start + 1; next < end; next++) {
      for (let at = next; at > start && keys[at] < keys[at - 1]; at--) this.swap(at, at - 1);
    }
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && keys[to] === keys[from]) to++;
      this.descend(from, to, level + 1, pending);
    }
  }

  private swap(a: number, b: number): void {
    const { keys, order } = this;
    const key = keys[a];
    keys[a] = keys[b];
    keys[b] = key;
    const row = order[a];
    order[a] = order[b];
    order[b] = row;
  }
}
