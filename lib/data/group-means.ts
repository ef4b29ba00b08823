import { type Matrix, zeros } from "./matrix.ts";

export interface GroupMeans {
  /** One row per group; zeros for an empty one. */
  means: Matrix;
  /** The rows in each group, or the sum of their weights. */
  sizes: Float64Array;
}

/** The mean of each group of rows, summed in row order. Rows of a negative group are left out. */
export function groupMeans(
  points: Matrix,
  groupOf: Int32Array,
  groupCount: number,
  weights?: Float64Array,
): GroupMeans {
  const { rows, cols, values } = points;
  const means = zeros(groupCount, cols);
  const sums = means.values;
  const sizes = new Float64Array(groupCount);
  for (let row = 0; row < rows; row++) {
    const group = groupOf[row];
    if (group < 0) continue;
    const weight = weights ? weights[row] : 1;
    sizes[group] += weight;
    for (let j = 0; j < cols; j++) sums[group * cols + j] += weight * values[row * cols + j];
  }
  for (let group = 0; group < groupCount; group++) {
    if (sizes[group] > 0) for (let j = 0; j < cols; j++) sums[group * cols + j] /= sizes[group];
  }
  return { means, sizes };
}
