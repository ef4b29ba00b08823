import { sum } from "../base/summaries.ts";
import type { Work } from "../base/work.ts";
import { type Matrix, zeros } from "../data/matrix.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import { unload, Workspace } from "./workspace.ts";

/** A square matrix, mostly zeros. Row i has the entries from `starts[i]` up to `starts[i + 1]`, by column. */
export interface SparseMatrix {
  readonly size: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
}

type Put = (row: number, col: number, weight: number) => void;

/**
 * Builds one from entries in any order; `fill` is called twice, first to count them.
 * `merge` joins those that fall on one cell. By default they add up.
 */
export function sparseOf(
  size: number,
  fill: (put: Put) => void,
  merge = (a: number, b: number): number => a + b,
): SparseMatrix {
  // Bucketing by column and then by row leaves every row in column order.
  const byColumn = bucket(size, (put) => fill((row, col, weight) => put(col, row, weight)));
  const { starts, columns, weights } = bucket(size, (put) =>
    forEachEntry(byColumn, (col, row, weight) => put(row, col, weight)),
  );
  let count = 0;
  for (let row = 0, at = 0; row < size; row++) {
    for (const first = count; at < starts[row + 1]; at++) {
      if (count > first && columns[count - 1] === columns[at]) {
        weights[count - 1] = merge(weights[count - 1], weights[at]);
      } else {
        columns[count] = columns[at];
        weights[count++] = weights[at];
      }
    }
    starts[row + 1] = count;
  }
  return { size, starts, columns: columns.slice(0, count), weights: weights.slice(0, count) };
}

/** Groups entries by row, in the order that they come. */
function bucket(size: number, fill: (put: Put) => void): SparseMatrix {
  const starts = new Int32Array(size + 1);
  fill((row) => starts[row + 1]++);
  for (let row = 0; row < size; row++) starts[row + 1] += starts[row];
  const next = starts.slice();
  const columns = new Int32Array(starts[size]);
  const weights = new Float64Array(starts[size]);
  fill((row, col, weight) => {
    columns[next[row]] = col;
    weights[next[row]++] = weight;
  });
  return { size, starts, columns, weights };
}

export function forEachEntry({ size, starts, columns, weights }: SparseMatrix, visit: Put): void {
  for (let row = 0; row < size; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) visit(row, columns[at], weights[at]);
  }
}

/** The same cells with new weights. */
export function mapEntries(
  a: SparseMatrix,
  change: (row: number, col: number, weight: number) => number,
): SparseMatrix {
  const weights = new Float64Array(a.weights.length);
  let at = 0;
  forEachEntry(a, (row, col, weight) => {
    weights[at++] = change(row, col, weight);
  });
  return { ...a, weights };
}

export function sparseRowSums({ size, starts, weights }: SparseMatrix): Float64Array {
  return new Float64Array(size).map((_, row) => sum(weights.subarray(starts[row], starts[row + 1])));
}

export function toDense(a: SparseMatrix): Matrix {
  const dense = zeros(a.size, a.size);
  forEachEntry(a, (row, col, weight) => {
    dense.values[row * a.size + col] = weight;
  });
  return dense;
}

/** A B */
export function* sparseTimes({ size, starts, columns, weights }: SparseMatrix, b: Matrix): Work<Matrix> {
  if (size !== b.rows) throw new RangeError(`Cannot multiply ${size} x ${size} by ${b.rows} x ${b.cols}.`);
  // Scattered reads make each entry dearer than its two operations per column.
  const perEntry = 4 * b.cols + 20;
  using space = new Workspace(perEntry * weights.length);
  const { multiplySparse } = linalgKernels();
  const allColumns = space.copy(columns);
  const allWeights = space.copy(weights);
  const dense = space.load(b);
  const out = space.zeros(size, b.cols);
  for (let row = 0; row < size; row++) {
    const start = starts[row];
    const count = starts[row + 1] - start;
    multiplySparse(out.at(row), allColumns + 4 * start, allWeights + 8 * start, count, dense.pointer, b.cols);
    if (space.spend(perEntry * count)) yield space.progress;
  }
  return unload(out);
}
