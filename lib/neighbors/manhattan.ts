import type { Work } from "../base/work.ts";
import { type Matrix, rowOf } from "../data/matrix.ts";
import { binary } from "../kernels/generated/manhattan.ts";
import { Arena, float64At } from "../kernels/heap.ts";
import { lazyKernels } from "../kernels/load.ts";

const kernels = lazyKernels<{
  manhattanDistances(points: number, groups: number, cols: number, query: number, out: number): void;
}>(binary);

const GROUP = 8;
const DIFFERENCES_PER_PAUSE = 5e6;

/**
 * Calls `visit` for every row with its k nearest other rows of each key, by the sum of absolute differences and then
 * by row. A key with fewer rows gives them all.
 */
export function* forEachManhattanNeighborhood(
  points: Matrix,
  rowsByKey: readonly Int32Array[],
  k: number,
  visit: (row: number, nearestByKey: number[][]) => void,
): Work<void> {
  const { rows, cols } = points;
  const groups = Math.ceil(rows / GROUP);
  using arena = new Arena();
  const grouped = arena.zeroed(8 * GROUP * groups * cols);
  const query = arena.reserve(8 * cols);
  const out = arena.reserve(8 * GROUP * groups);
  interleave(points, float64At(grouped, GROUP * groups * cols));
  const rowsPerPause = Math.ceil(DIFFERENCES_PER_PAUSE / (rows * (cols + 4)));
  for (let row = 0; row < rows; row++) {
    float64At(query, cols).set(rowOf(points, row));
    kernels().manhattanDistances(grouped, groups, cols, query, out);
    const distances = float64At(out, rows);
    visit(
      row,
      rowsByKey.map((members) => nearestAmong(members, distances, k, row)),
    );
    if (row % rowsPerPause === 0) yield row / rows;
  }
}

function interleave({ rows, cols, values }: Matrix, out: Float64Array): void {
  for (let row = 0; row < rows; row++) {
    const start = (row - (row % GROUP)) * cols + (row % GROUP);
    for (let j = 0; j < cols; j++) out[start + GROUP * j] = values[row * cols + j];
  }
}

function nearestAmong(members: Int32Array, distances: Float64Array, k: number, self: number): number[] {
  const nearest: number[] = [];
  let bound = Number.POSITIVE_INFINITY;
  for (let i = 0; i < members.length; i++) {
    const row = members[i];
    const distance = distances[row];
    if (distance >= bound || row === self) continue;
    let place = Math.min(nearest.length, k - 1);
    for (; place > 0 && distances[nearest[place - 1]] > distance; place--) nearest[place] = nearest[place - 1];
    nearest[place] = row;
    if (nearest.length === k) bound = distances[nearest[k - 1]];
  }
  return nearest;
}
