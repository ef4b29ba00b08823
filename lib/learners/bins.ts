// Trees see each column only as the number of a bin, a byte per cell.
import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";

const MOST_BINS = 255;
/** Quantiles are taken from this many rows, evenly spaced. */
const MOST_SORTED_ROWS = 100_000;
const CELLS_PER_PAUSE = 2 ** 17;

/** Per column, the ascending values that part its bins. A value equal to one falls below it. */
export type Cuts = readonly Float64Array[];

export interface Binned {
  readonly rows: number;
  readonly cols: number;
  /** Column by column. */
  readonly bins: Uint8Array;
  readonly binCounts: Int32Array;
}

export function* findCuts({ rows, cols, values }: Matrix): Work<Cuts> {
  const column = new Float64Array(Math.min(rows, MOST_SORTED_ROWS));
  const spacing = rows / column.length;
  const cuts: Float64Array[] = [];
  for (let j = 0; j < cols; j++) {
    const read = (row: number): number => values[row * cols + j];
    cuts.push(cutTwoValues(read, rows) ?? cutSorted(fill(column, (i) => read(Math.floor(i * spacing))).sort()));
    if (j % Math.ceil(CELLS_PER_PAUSE / rows) === 0) yield j / cols;
  }
  return cuts;
}

function fill(column: Float64Array, valueAt: (place: number) => number): Float64Array {
  for (let place = 0; place < column.length; place++) column[place] = valueAt(place);
  return column;
}

/** Spares one-hot columns the sorting, and misses no rare category. Null if there is a third value. */
function cutTwoValues(read: (row: number) => number, rows: number): Float64Array | null {
  const first = read(0);
  let second = first;
  for (let row = 1; row < rows; row++) {
    const value = read(row);
    if (value === first || value === second) continue;
    if (second !== first) return null;
    second = value;
  }
  return Float64Array.from(second === first ? [] : [between(Math.min(first, second), Math.max(first, second))]);
}

/** A bin closes once it has its share of the rows that are left, so a very common value wastes no bins. */
function cutSorted(sorted: Float64Array): Float64Array {
  let changesLeft = 0;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] !== sorted[i - 1]) changesLeft++;
  const cuts: number[] = [];
  for (let i = 1, start = 0; i < sorted.length && cuts.length < MOST_BINS - 1; i++) {
    if (sorted[i] === sorted[i - 1]) continue;
    const binsLeft = MOST_BINS - cuts.length;
    if (changesLeft-- >= binsLeft && (i - start) * binsLeft < sorted.length - start) continue;
    cuts.push(between(sorted[i - 1], sorted[i]));
    start = i;
  }
  return Float64Array.from(cuts);
}

/** A hair past the middle, so that a value just there falls the same way in any units. */
function between(low: number, high: number): number {
  const middle = 0.499999 * low + 0.500001 * high;
  return middle >= low && middle < high ? middle : low;
}

export function* binRows({ rows, cols, values }: Matrix, cuts: Cuts): Work<Binned> {
  const bins = new Uint8Array(rows * cols);
  const padded = new Float64Array(256);
  const runRows = Math.max(1024, Math.ceil(CELLS_PER_PAUSE / cols));
  for (let first = 0; first < rows; first += runRows) {
    const end = Math.min(rows, first + runRows);
    for (let j = 0; j < cols; j++) {
      const reach = 1 << (32 - Math.clz32(cuts[j].length));
      padded.fill(Number.POSITIVE_INFINITY, 0, reach).set(cuts[j]);
      binRun(values.subarray(first * cols + j), cols, padded, reach, bins.subarray(j * rows + first, j * rows + end));
    }
    yield end / rows;
  }
  return { rows, cols, bins, binCounts: Int32Array.from(cuts, ({ length }) => length + 1) };
}

function binRun(values: Float64Array, stride: number, cuts: Float64Array, reach: number, bins: Uint8Array): void {
  for (let i = 0; i < bins.length; i++) {
    const value = values[i * stride];
    let bin = 0;
    for (let step = reach >> 1; step > 0; step >>= 1) bin += step * +(value > cuts[bin + step - 1]);
    bins[i] = bin;
  }
}
