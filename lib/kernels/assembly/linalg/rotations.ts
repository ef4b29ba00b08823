import { addProduct, cell, dot } from "./vectors";

/** (x, y) becomes (cosine x + sine y, cosine y - sine x). The length must be even. */
@inline
function rotate(x: usize, y: usize, length: i32, cosine: f64, sine: f64): void {
  const cosines = f64x2.splat(cosine);
  const sines = f64x2.splat(sine);
  for (const end = cell(x, length); x < end; x += 16, y += 16) {
    const first = v128.load(x);
    const second = v128.load(y);
    v128.store(x, addProduct(f64x2.mul(cosines, first), sines, second));
    v128.store(y, f64x2.sub(f64x2.mul(cosines, second), f64x2.mul(sines, first)));
  }
}

/** Turns rows i and i + 1 by the i-th (cosine, sine) pair of `turns`, for i from 0 up. The width must be even. */
export function rotateBack(rows: usize, width: i32, turns: usize, count: i32): void {
  for (let i = 0; i < count; i++, rows = cell(rows, width), turns += 16) {
    rotate(rows, cell(rows, width), width, load<f64>(turns), load<f64>(turns, 8));
  }
}

/**
 * One row's share of a Jacobi sweep: turns it against each later row until their first `size` values are orthogonal.
 * Rows are 2 * size long, and `squares` holds the squared lengths of their first halves. Returns the number of turns.
 */
export function orthogonaliseRow(rows: usize, size: i32, i: i32, squares: usize, tolerance: f64): i32 {
  const row = cell(rows, 2 * size * i);
  let turns = 0;
  for (let j = i + 1; j < size; j++) {
    const other = cell(rows, 2 * size * j);
    const own = load<f64>(cell(squares, i));
    const theirs = load<f64>(cell(squares, j));
    const overlap = dot(row, other, size);
    // The matrix is scaled to about 1, so a row this short is rounding noise.
    if (min(own, theirs) < 1e-60 || abs(overlap) <= tolerance * sqrt(own * theirs)) continue;
    const ratio = (own - theirs) / (2 * overlap);
    const tangent = copysign(1.0, ratio) / (abs(ratio) + sqrt(1 + ratio * ratio));
    const cosine = 1 / sqrt(1 + tangent * tangent);
    rotate(row, other, 2 * size, cosine, cosine * tangent);
    store<f64>(cell(squares, i), updatedSquare(own, tangent * overlap, row, size));
    store<f64>(cell(squares, j), updatedSquare(theirs, -tangent * overlap, other, size));
    turns++;
  }
  return turns;
}

/** Measures the row afresh where the update would cancel. */
function updatedSquare(square: f64, change: f64, row: usize, size: i32): f64 {
  return change > -0.5 * square ? square + change : dot(row, row, size);
}
