// Householder reflections I - v v', where v has squared length 2 or is zero.
import { addMultiple, addProduct, cell, dot, sumLanes } from "./vectors";

export function reflectRows(rows: usize, count: i32, stride: i32, v: usize, length: i32): void {
  for (let i = 0; i < count; i++, rows += stride) addMultiple(rows, -dot(rows, v, length), v, length);
}

/** Reflects a symmetric matrix, held in its lower triangle, from both sides. `w` is scratch for `size` values. */
export function reflectSymmetric(matrix: usize, size: i32, stride: i32, v: usize, w: usize): void {
  for (let i = 0; i < size; i++) multiplyRow(matrix + i * stride, i, v, w);
  addMultiple(w, -0.5 * dot(v, w, size), v, size);
  // Upwards, because the last rows are the ones still in the cache.
  for (let i = size - 1; i >= 0; i--) updateRow(matrix + i * stride, i, v, w);
}

/** Row i's part of w = matrix * v. It serves as a row and as a column in one pass. */
function multiplyRow(row: usize, i: i32, v: usize, w: usize): void {
  const weight = load<f64>(cell(v, i));
  const weights = f64x2.splat(weight);
  let first = f64x2.splat(0);
  let second = first;
  const end = cell(row, i);
  for (const stop = cell(row, i & ~3); row < stop; row += 32, v += 32, w += 32) {
    const low = v128.load(row);
    const high = v128.load(row, 16);
    first = addProduct(first, low, v128.load(v));
    second = addProduct(second, high, v128.load(v, 16));
    v128.store(w, addProduct(v128.load(w), low, weights));
    v128.store(w, addProduct(v128.load(w, 16), high, weights), 16);
  }
  let total = sumLanes(f64x2.add(first, second));
  for (; row < end; row += 8, v += 8, w += 8) {
    total += load<f64>(row) * load<f64>(v);
    store<f64>(w, load<f64>(w) + load<f64>(row) * weight);
  }
  store<f64>(w, total + load<f64>(row) * weight);
}

/** Row i's part of matrix -= v w' + w v'. */
function updateRow(row: usize, i: i32, v: usize, w: usize): void {
  const ofW = -load<f64>(cell(v, i));
  const ofV = -load<f64>(cell(w, i));
  const pairOfW = f64x2.splat(ofW);
  const pairOfV = f64x2.splat(ofV);
  for (const stop = cell(row, (i + 1) & ~1); row < stop; row += 16, v += 16, w += 16) {
    v128.store(row, addProduct(addProduct(v128.load(row), pairOfW, v128.load(w)), pairOfV, v128.load(v)));
  }
  if ((i & 1) == 0) store<f64>(row, load<f64>(row) + ofW * load<f64>(w) + ofV * load<f64>(v));
}
