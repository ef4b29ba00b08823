import type { Matrix } from "./matrix.ts";

const RUN_ROWS = 32;

/** Per column, over its known values. A column with none has 0 throughout. */
export interface ColumnStatistics {
  known: Int32Array;
  min: Float64Array;
  max: Float64Array;
  /** Exactly the value itself in a constant column. */
  mean: Float64Array;
}

export function columnStatistics({ cols, values }: Matrix): ColumnStatistics {
  const known = new Int32Array(cols);
  const min = new Float64Array(cols).fill(Number.POSITIVE_INFINITY);
  const max = new Float64Array(cols).fill(Number.NEGATIVE_INFINITY);
  const mean = new Float64Array(cols);
  // A run of rows at a time, so that a column's figures stay in registers and the rows in the cache.
  for (let start = 0; start < values.length; start += RUN_ROWS * cols) {
    const end = Math.min(values.length, start + RUN_ROWS * cols);
    for (let j = 0; j < cols; j++) {
      let count = known[j];
      let total = mean[j];
      let least = min[j];
      let most = max[j];
      for (let at = start + j; at < end; at += cols) {
        const value = values[at];
        if (Number.isNaN(value)) continue;
        count++;
        total += value;
        if (value < least) least = value;
        if (value > most) most = value;
      }
      known[j] = count;
      mean[j] = total;
      min[j] = least;
      max[j] = most;
    }
  }
  for (let j = 0; j < cols; j++) {
    if (known[j] === 0) min[j] = max[j] = 0;
    mean[j] = min[j] === max[j] ? min[j] : mean[j] / known[j];
  }
  return { known, min, max, mean };
}

/** Divided by the number of known values, not by one less. */
export function columnVariances(matrix: Matrix, { known, mean } = columnStatistics(matrix)): Float64Array {
  const { cols, values } = matrix;
  const squares = new Float64Array(cols);
  for (let at = 0; at < values.length; ) {
    for (let j = 0; j < cols; j++, at++) {
      if (!Number.isNaN(values[at])) squares[j] += (values[at] - mean[j]) ** 2;
    }
  }
  return squares.map((total, j) => total / Math.max(1, known[j]));
}

export function countGaps({ values }: Matrix): number {
  let gaps = 0;
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) gaps++;
  return gaps;
}

/** The diagonal of the smallest box, along the columns, that holds all rows. */
export function boxDiagonal(matrix: Matrix): number {
  const { min, max } = columnStatistics(matrix);
  return Math.sqrt(max.reduce((total, top, j) => total + (top - min[j]) ** 2, 0));
}
