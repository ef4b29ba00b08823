// Operations of one pass. None changes its arguments.
import { sum } from "../base/summaries.ts";
import { copyOf, type Matrix, rowOf, zeros } from "../data/matrix.ts";
import { overflowError } from "./failures.ts";

export function identity(size: number): Matrix {
  return addToDiagonal(zeros(size, size), 1);
}

/** A matrix of one column, sharing the vector's values. */
export function asColumn(values: Float64Array): Matrix {
  return { rows: values.length, cols: 1, values };
}

export function transpose({ rows, cols, values }: Matrix): Matrix {
  const turned = new Float64Array(values.length);
  // In bands of rows, so that the reads and the writes both stay in the cache.
  for (let start = 0; start < rows; start += 16) {
    const end = Math.min(rows, start + 16);
    for (let j = 0; j < cols; j++) for (let i = start; i < end; i++) turned[j * rows + i] = values[i * cols + j];
  }
  return { rows: cols, cols: rows, values: turned };
}

/** [A, B] */
export function joinColumns(a: Matrix, b: Matrix): Matrix {
  const joined = zeros(a.rows, a.cols + b.cols);
  for (let row = 0; row < a.rows; row++) {
    joined.values.set(rowOf(a, row), row * joined.cols);
    joined.values.set(rowOf(b, row), row * joined.cols + a.cols);
  }
  return joined;
}

/** The columns from `start` up to `end`. */
export function columnRange(a: Matrix, start: number, end = a.cols): Matrix {
  const part = zeros(a.rows, end - start);
  for (let row = 0; row < a.rows; row++) part.values.set(rowOf(a, row).subarray(start, end), row * part.cols);
  return part;
}

/** A + factor B */
export function add(a: Matrix, b: Matrix, factor = 1): Matrix {
  const { rows, cols, values } = a;
  if (rows !== b.rows || cols !== b.cols)
    throw new RangeError(`Cannot add ${b.rows} x ${b.cols} to ${rows} x ${cols}.`);
  const total = new Float64Array(values.length);
  const added = b.values;
  for (let at = 0; at < total.length; at++) total[at] = values[at] + factor * added[at];
  return { rows, cols, values: total };
}

export function subtract(a: Matrix, b: Matrix): Matrix {
  return add(a, b, -1);
}

export function scale({ rows, cols, values }: Matrix, factor: number): Matrix {
  const scaled = new Float64Array(values.length);
  for (let at = 0; at < scaled.length; at++) scaled[at] = factor * values[at];
  return { rows, cols, values: scaled };
}

/** diag(factors) A */
export function scaleRows({ rows, cols, values }: Matrix, factors: Float64Array): Matrix {
  const scaled = new Float64Array(values.length);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < cols; j++, at++) scaled[at] = factors[i] * values[at];
  return { rows, cols, values: scaled };
}

/** A diag(factors) */
export function scaleColumns({ rows, cols, values }: Matrix, factors: Float64Array): Matrix {
  const scaled = new Float64Array(values.length);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < cols; j++, at++) scaled[at] = factors[j] * values[at];
  return { rows, cols, values: scaled };
}

/** A + amount I, or A + diag(amount) */
export function addToDiagonal(a: Matrix, amount: number | Float64Array): Matrix {
  const shifted = copyOf(a);
  for (let i = 0; i < a.rows; i++) shifted.values[i * a.cols + i] += typeof amount === "number" ? amount : amount[i];
  return shifted;
}

/** The sum of the element-wise products, which is tr(A'B). */
export function innerProduct({ values: left }: Matrix, { values: right }: Matrix): number {
  let total = 0;
  for (let at = 0; at < left.length; at++) total += left[at] * right[at];
  return total;
}

/** The sum of the squares of all cells. */
export function squaredNorm(a: Matrix): number {
  return innerProduct(a, a);
}

export function squaredRowNorms({ rows, cols, values }: Matrix): Float64Array {
  const squares = new Float64Array(rows);
  for (let i = 0, at = 0; i < rows; i++) {
    let total = 0;
    for (let j = 0; j < cols; j++, at++) total += values[at] * values[at];
    squares[i] = total;
  }
  return squares;
}

export function rowNorms(a: Matrix): Float64Array {
  return squaredRowNorms(a).map(Math.sqrt);
}

export function rowSums(a: Matrix): Float64Array {
  return new Float64Array(a.rows).map((_, row) => sum(rowOf(a, row)));
}

/** NaN if any value is. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

/** What to divide a matrix by so that its squares neither overflow nor vanish. Refuses one that is not finite. */
export function safeUnit({ values }: Matrix): number {
  const largest = largestMagnitude(values);
  if (!Number.isFinite(largest)) throw overflowError();
  return Math.max(largest, 1e-300);
}
