// Rough principal axes. A few Jacobi sweeps are enough, and a product of rotations is orthonormal however few they are.
import { doubleAt, doubleRow, setDouble } from "./access";
import { centre, scale, width } from "./frame";
import { cols, points } from "./shortlist";

const SWEEPS = 3;

@inline function cell(matrix: usize, row: i32, col: i32): f64 {
  return doubleAt(matrix, row * width + col);
}

@inline function setCell(matrix: usize, row: i32, col: i32, value: f64): void {
  setDouble(matrix, row * width + col, value);
}

function addScatter(row: usize, scatter: usize, offsets: usize): void {
  for (let j = 0; j < cols; j++) setDouble(offsets, j, (doubleAt(row, j) - doubleAt(centre, j)) * scale);
  for (let j = 0; j < cols; j++) {
    const factor = f64x2.splat(doubleAt(offsets, j));
    const to = doubleRow(scatter, j, width);
    for (let at: usize = 0, end = <usize>width << 3; at < end; at += 16) {
      v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(factor, v128.load(offsets + at))));
    }
  }
}

function turnRows(matrix: usize, p: i32, q: i32, cos: v128, sin: v128): void {
  const first = doubleRow(matrix, p, width);
  const second = doubleRow(matrix, q, width);
  for (let at: usize = 0, end = <usize>width << 3; at < end; at += 16) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    v128.store(first + at, f64x2.sub(f64x2.mul(cos, a), f64x2.mul(sin, b)));
    v128.store(second + at, f64x2.add(f64x2.mul(sin, a), f64x2.mul(cos, b)));
  }
}

function decouple(scatter: usize, basis: usize, p: i32, q: i32): void {
  const pp = cell(scatter, p, p);
  const qq = cell(scatter, q, q);
  const pq = cell(scatter, p, q);
  if (!(pq * pq > 0.003 * abs(pp * qq))) return;
  const theta = (qq - pp) / (2 * pq);
  const tan = copysign<f64>(1, theta) / (abs(theta) + sqrt(theta * theta + 1));
  const cos = 1 / sqrt(tan * tan + 1);
  turnRows(scatter, p, q, f64x2.splat(cos), f64x2.splat(tan * cos));
  turnRows(basis, p, q, f64x2.splat(cos), f64x2.splat(tan * cos));
  for (let j = 0; j < cols; j++) {
    setCell(scatter, j, p, cell(scatter, p, j));
    setCell(scatter, j, q, cell(scatter, q, j));
  }
  setCell(scatter, p, p, pp - tan * pq);
  setCell(scatter, q, q, qq + tan * pq);
  setCell(scatter, p, q, 0);
  setCell(scatter, q, p, 0);
}

/** Writes the axes of every `step`-th row, widest first. `out` holds cols x width zeros, `scratch` twice that and a row. */
export function findAxes(rows: i32, step: i32, out: usize, scratch: usize): void {
  const scatter = scratch;
  const basis = doubleRow(scratch, cols, width);
  for (let row = 0; row < rows; row += step) {
    addScatter(doubleRow(points, row, cols), scatter, doubleRow(basis, cols, width));
  }
  for (let j = 0; j < cols; j++) setCell(basis, j, j, 1);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let p = 0; p < cols; p++) for (let q = p + 1; q < cols; q++) decouple(scatter, basis, p, q);
  }
  for (let axis = 0; axis < cols; axis++) {
    let widest = 0;
    for (let j = 1; j < cols; j++) if (cell(scatter, j, j) > cell(scatter, widest, widest)) widest = j;
    setCell(scatter, widest, widest, -Infinity);
    for (let j = 0; j < cols; j++) setCell(out, j, axis, cell(basis, widest, j));
  }
}
