// The checkers find equal rows by hashing. The methods find them by sorting, so a slip in one cannot hide in the other.
import { indicesWhere } from "../../base/indices.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { Matrix } from "../../data/matrix.ts";

/** For each row, the lowest row that equals it. 0 equals -0. */
export function firstEqualRows(points: Matrix): Int32Array {
  const { rows, cols, values } = points;
  const mask = (1 << (33 - Math.clz32(rows))) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const first = new Int32Array(rows);
  const cell = new Float64Array(1);
  const halves = new Int32Array(cell.buffer);
  for (let row = 0; row < rows; row++) {
    let hash = 0;
    for (let j = 0; j < cols; j++) {
      cell[0] = values[row * cols + j] + 0;
      hash = stir(stir(hash ^ halves[0]) ^ halves[1]);
    }
    let slot = hash & mask;
    while (slots[slot] >= 0 && !areEqual(points, slots[slot], row)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = row;
    first[row] = slots[slot];
  }
  return first;
}

function stir(bits: number): number {
  const product = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  return product ^ (product >>> 13);
}

function areEqual({ cols, values }: Matrix, a: number, b: number): boolean {
  for (let j = 0; j < cols; j++) if (values[a * cols + j] !== values[b * cols + j]) return false;
  return true;
}

/** The groups of equal rows that hold more than one label. */
export function conflictingGroups(data: Dataset): number[][] {
  const first = firstEqualRows(data);
  const groups = new Map<number, number[]>();
  for (let row = 0; row < data.rows; row++) {
    if (data.labels[row] !== data.labels[first[row]]) groups.set(first[row], []);
  }
  if (groups.size > 0) for (let row = 0; row < data.rows; row++) groups.get(first[row])?.push(row);
  return [...groups.values()];
}

/** What becomes of equal rows with different labels, which no subset can all classify. */
export interface Standing {
  /** The rows that were not outvoted by their equals. */
  present: Int32Array;
  /** The rows that a promise is about: those present, but for spared rows that contradict each other. */
  checked: Int32Array;
}

/** In each group the most frequent label stays, the lower code among equals. Spared rows stay whatever their number. */
export function standingOfRows(data: Dataset, spared: Uint8Array | null): Standing {
  const outvoted = new Uint8Array(data.rows);
  const exempt = new Uint8Array(data.rows);
  for (const group of conflictingGroups(data)) {
    const sparedLabels = new Set(group.filter((row) => spared?.[row]).map((row) => data.labels[row]));
    const staying = sparedLabels.size > 0 ? sparedLabels : new Set([commonestLabel(data, group)]);
    for (const row of group) {
      outvoted[row] = Number(!staying.has(data.labels[row]));
      exempt[row] = outvoted[row] | Number(staying.size > 1);
    }
  }
  return {
    present: indicesWhere(data.rows, (row) => outvoted[row] === 0),
    checked: indicesWhere(data.rows, (row) => exempt[row] === 0),
  };
}

function commonestLabel({ labels }: Dataset, group: number[]): number {
  const counts = new Map<number, number>();
  for (const row of group) counts.set(labels[row], (counts.get(labels[row]) ?? 0) + 1);
  return [...counts].sort(([a, countA], [b, countB]) => countB - countA || a - b)[0][0];
}
