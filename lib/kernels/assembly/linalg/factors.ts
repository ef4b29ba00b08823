// The small blocks of Cholesky, LU and triangular solving. The product does the rest.
import { addMultiple, cell, dot } from "./vectors";

/** Overwrites the lower triangle with its Cholesky factor. False if the matrix is not positive definite. */
export function factorCholesky(matrix: usize, size: i32, stride: i32): bool {
  for (let i = 0; i < size; i++) {
    const row = matrix + i * stride;
    for (let j = 0; j < i; j++) {
      const above = matrix + j * stride;
      store<f64>(cell(row, j), (load<f64>(cell(row, j)) - dot(row, above, j)) / load<f64>(cell(above, j)));
    }
    const pivot = load<f64>(cell(row, i)) - dot(row, row, i);
    if (!(pivot > 0 && pivot < Infinity)) return false;
    store<f64>(cell(row, i), sqrt(pivot));
  }
  return true;
}

/** Overwrites `sides` with lower^-1 * sides. With `unit`, the diagonal counts as ones. */
export function solveLower(
  lower: usize, size: i32, rowStride: i32, colStride: i32, unit: bool,
  sides: usize, count: i32, sideRowStride: i32, sideColStride: i32,
): void {
  for (let i = 0; i < size; i++) {
    const row = lower + i * rowStride;
    const diagonal = unit ? 1.0 : load<f64>(row + i * colStride);
    for (let side = 0; side < count; side++) {
      let at = sides + side * sideColStride;
      let known: f64 = 0;
      for (let j = 0, from = row; j < i; j++, from += colStride, at += sideRowStride) {
        known += load<f64>(from) * load<f64>(at);
      }
      store<f64>(at, (load<f64>(at) - known) / diagonal);
    }
  }
}

/**
 * LU with row pivoting of the columns from `first` up to `end`. Rows are `width` long and are swapped whole, so
 * right-hand sides stored beside the matrix follow along. False if the matrix is singular.
 */
export function factorPanel(matrix: usize, size: i32, width: i32, first: i32, end: i32): bool {
  const stride = width << 3;
  for (let j = first; j < end; j++) {
    const row = matrix + j * stride;
    let best = row;
    let pivot = load<f64>(cell(row, j));
    for (let i = j + 1, other = row + stride; i < size; i++, other += stride) {
      const value = load<f64>(cell(other, j));
      if (abs(value) > abs(pivot)) {
        best = other;
        pivot = value;
      }
    }
    if (!(abs(pivot) > 0 && abs(pivot) < Infinity)) return false;
    if (best != row) swap(row, best, width);
    for (let i = j + 1, other = row + stride; i < size; i++, other += stride) {
      const factor = load<f64>(cell(other, j)) / pivot;
      store<f64>(cell(other, j), factor);
      addMultiple(cell(other, j + 1), -factor, cell(row, j + 1), end - j - 1);
    }
  }
  return true;
}

function swap(x: usize, y: usize, length: i32): void {
  for (const end = cell(x, length); x < end; x += 8, y += 8) {
    const value = load<f64>(x);
    store<f64>(x, load<f64>(y));
    store<f64>(y, value);
  }
}
