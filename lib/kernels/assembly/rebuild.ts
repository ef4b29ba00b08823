// The proximal step of cm-knn, fused with its momentum and with rebuilding the queries from the few weights left.
import { addMultiple, addProduct, cell, sumLanes } from "./linalg/vectors";

let threshold: f64 = 0;
let rowThreshold: f64 = 0;
let momentum: f64 = 0;
let signed = false;
let sumOfMagnitudes: f64 = 0;
let sumOfRowLengths: f64 = 0;

/** Sets the terms of the next `shrinkRows`, and clears its sums. */
export function bindStep(cellCut: f64, rowCut: f64, carry: f64, allowNegative: bool): void {
  threshold = cellCut;
  rowThreshold = rowCut;
  momentum = carry;
  signed = allowNegative;
  sumOfMagnitudes = 0;
  sumOfRowLengths = 0;
}

export function magnitudes(): f64 {
  return sumOfMagnitudes;
}

export function rowLengths(): f64 {
  return sumOfRowLengths;
}

/** Moves each value of a row towards 0 by the threshold, and returns the length of what is left. */
@inline
function softThreshold(row: usize, width: i32): f64 {
  const high = f64x2.splat(threshold);
  const low = f64x2.splat(signed ? -threshold : -Infinity);
  let squares = f64x2.splat(0);
  for (const end = cell(row, width); row < end; row += 16) {
    const value = v128.load(row);
    const left = f64x2.sub(value, f64x2.pmax(low, f64x2.pmin(high, value)));
    v128.store(row, left);
    squares = addProduct(squares, left, left);
  }
  return Math.sqrt(sumLanes(squares));
}

/**
 * `ahead` holds a gradient step, `rows` x `width` with an even width. Its shrunk form goes to `next`, and `ahead`
 * becomes next + momentum (next - current). Row j of `rebuilt` gains the rows of `basis`, weighted by column j of `next`.
 */
export function shrinkRows(
  ahead: usize, current: usize, next: usize, rows: i32, width: i32, basis: usize, cols: i32, rebuilt: usize,
): void {
  const carry = f64x2.splat(momentum);
  for (let row = 0; row < rows; row++, basis = cell(basis, cols)) {
    const length = softThreshold(ahead, width);
    const share = f64x2.splat(length > rowThreshold ? 1 - rowThreshold / length : 0);
    sumOfRowLengths += max(0, length - rowThreshold);
    for (let query = 0; query < width; query += 2, ahead += 16, current += 16, next += 16) {
      const weights = f64x2.mul(share, v128.load(ahead));
      v128.store(next, weights);
      v128.store(ahead, addProduct(weights, carry, f64x2.sub(weights, v128.load(current))));
      if (!v128.any_true(f64x2.abs(weights))) continue;
      const first = f64x2.extract_lane(weights, 0);
      const second = f64x2.extract_lane(weights, 1);
      sumOfMagnitudes += abs(first) + abs(second);
      if (first != 0) addMultiple(cell(rebuilt, query * cols), first, basis, cols);
      if (second != 0) addMultiple(cell(rebuilt, (query + 1) * cols), second, basis, cols);
    }
  }
}
