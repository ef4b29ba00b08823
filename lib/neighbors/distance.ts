import type { Matrix } from "../data/matrix.ts";

/** The distance that every result is defined by: squared differences, summed in column order, in float64. */
export function squaredDistance(a: Matrix, rowA: number, b: Matrix, rowB: number): number {
  const { cols, values: left } = a;
  const right = b.values;
  let total = 0;
  for (let i = rowA * cols, j = rowB * cols, end = i + cols; i < end; i++, j++) {
    const difference = left[i] - right[j];
    total += difference * difference;
  }
  return total;
}

/** Squared distances from one row of `from` to every row of `points`. */
export function squaredDistancesTo(
  points: Matrix,
  from: Matrix,
  row: number,
  out: Float64Array = new Float64Array(points.rows),
): Float64Array {
  const { rows, cols, values } = points;
  const query = from.values;
  const start = row * cols;
  let i = 0;
  // Four rows at a time: each sum keeps its order, and the four no longer wait for each other.
  for (; i + 4 <= rows; i += 4) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let j = 0, at = i * cols; j < cols; j++, at++) {
      const value = query[start + j];
      const a = value - values[at];
      const b = value - values[at + cols];
      const c = value - values[at + 2 * cols];
      const d = value - values[at + 3 * cols];
      first += a * a;
      second += b * b;
      third += c * c;
      fourth += d * d;
    }
    out[i] = first;
    out[i + 1] = second;
    out[i + 2] = third;
    out[i + 3] = fourth;
  }
  for (; i < rows; i++) out[i] = squaredDistance(from, row, points, i);
  return out;
}
