import { Random } from "../lib/base/random.ts";
import { type Matrix, zeros } from "../lib/data/matrix.ts";

/** Symmetric, with a diagonal that outweighs the rest of its row. */
export function positiveDefinite(size: number): Matrix {
  const random = new Random(0, "matrix");
  const matrix = zeros(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) matrix.values[i * size + j] = matrix.values[j * size + i] = random.uniform() - 0.5;
    matrix.values[i * size + i] = size;
  }
  return matrix;
}
