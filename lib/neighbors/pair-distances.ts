import type { Matrix } from "../data/matrix.ts";
import { squaredDistance } from "./distance.ts";

/**
 * The squared distance from row `left[i]` of `a` to row `right[i]` of `b`, for each place of `left`. Four pairs at a
 * time: each sum keeps its order, and neither the sums nor the fetches of scattered rows wait for each other.
 */
export function pairDistances(a: Matrix, left: Int32Array, b: Matrix, right: Int32Array, out: Float64Array): void {
  const { cols, values: from } = a;
  const to = b.values;
  let i = 0;
  for (; i + 4 <= left.length; i += 4) {
    const fromFirst = left[i] * cols;
    const fromSecond = left[i + 1] * cols;
    const fromThird = left[i + 2] * cols;
    const fromFourth = left[i + 3] * cols;
    const toFirst = right[i] * cols;
    const toSecond = right[i + 1] * cols;
    const toThird = right[i + 2] * cols;
    const toFourth = right[i + 3] * cols;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let j = 0; j < cols; j++) {
      const p = from[fromFirst + j] - to[toFirst + j];
      const q = from[fromSecond + j] - to[toSecond + j];
      const r = from[fromThird + j] - to[toThird + j];
      const s = from[fromFourth + j] - to[toFourth + j];
      first += p * p;
      second += q * q;
      third += r * r;
      fourth += s * s;
    }
    out[i] = first;
    out[i + 1] = second;
    out[i + 2] = third;
    out[i + 3] = fourth;
  }
  for (; i < left.length; i++) out[i] = squaredDistance(a, left[i], b, right[i]);
}
