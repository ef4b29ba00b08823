import { exp } from "../base/portable-math.ts";
import type { Matrix } from "../data/matrix.ts";

/** Turns each row of scores into shares that sum to 1, in place. */
export function softmaxRows(scores: Matrix): Matrix {
  const { cols, values } = scores;
  for (let start = 0; start < values.length; start += cols) {
    let top = values[start];
    for (let at = start + 1; at < start + cols; at++) if (values[at] > top) top = values[at];
    let total = 0;
    for (let at = start; at < start + cols; at++) {
      values[at] = values[at] === top ? 1 : exp(values[at] - top);
      total += values[at];
    }
    for (let at = start; at < start + cols; at++) values[at] /= total;
  }
  return scores;
}
