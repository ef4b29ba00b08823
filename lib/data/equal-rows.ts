import type { Work } from "../base/work.ts";
import type { Dataset } from "./dataset.ts";
import type { Matrix } from "./matrix.ts";

const CELLS_PER_SLICE = 2e5;
const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** For each row, the first row with the same values and, if `answers` are given, the same label and targets. */
export function* firstEqualRows(matrix: Matrix, answers?: Pick<Dataset, "labels" | "targets">): Work<Int32Array> {
  const { rows } = matrix;
  const { labels, targets } = answers ?? {};
  const same = (a: number, b: number): boolean =>
    labels?.[a] === labels?.[b] && sameValues(matrix, a, b) && (!targets || sameValues(targets, a, b));
  const slots = new Int32Array(1 << (33 - Math.clz32(rows))).fill(-1);
  const mask = slots.length - 1;
  const first = new Int32Array(rows);
  const sliceRows = Math.ceil(CELLS_PER_SLICE / (matrix.cols + 8));
  for (let row = 0; row < rows; row++) {
    const hash = hashRow(matrix, row, labels?.[row] ?? 0);
    let slot = (targets ? hashRow(targets, row, hash) : hash) & mask;
    while (slots[slot] >= 0 && !same(slots[slot], row)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = row;
    first[row] = slots[slot];
    if (row % sliceRows === 0) yield row / rows;
  }
  return first;
}

function hashRow({ cols, values }: Matrix, row: number, start: number): number {
  let hash = start;
  for (let at = row * cols, end = at + cols; at < end; at++) {
    // -0 and the several bit patterns of a gap all hash as 0.
    number[0] = values[at] || 0;
    hash = mix(mix(hash ^ words[0]) ^ words[1]);
  }
  return mix(hash);
}

function mix(bits: number): number {
  const product = Math.imul(bits + 0x7f4a7c15, 0x85ebca6b);
  return product ^ (product >>> 15);
}

function sameValues({ cols, values }: Matrix, a: number, b: number): boolean {
  for (let j = 0; j < cols; j++) {
    const left = values[a * cols + j];
    const right = values[b * cols + j];
    if (left !== right && !(Number.isNaN(left) && Number.isNaN(right))) return false;
  }
  return true;
}
