// Multiplicative updates, which keep a matrix non-negative. With the gradient split as push - pull, both
// non-negative, each entry is multiplied by pull / push.
import type { Matrix } from "../../../data/matrix.ts";

/** Smaller entries become 0, since arithmetic on subnormal numbers is very slow. */
const NEGLIGIBLE = 1e-100;
const LEAST_PUSH = 1e-300;

function flushed(value: number): number {
  return value < NEGLIGIBLE ? 0 : value;
}

/** The update of one entry. A zero stays zero. */
export function rescaled(value: number, pull: number, push: number): number {
  return flushed((value * pull) / (push + LEAST_PUSH));
}

export function multiplicativeStep({ rows, cols, values }: Matrix, pull: Matrix, push: Matrix): Matrix {
  const next = new Float64Array(values.length);
  for (let at = 0; at < next.length; at++) next[at] = rescaled(values[at], pull.values[at], push.values[at]);
  return { rows, cols, values: next };
}

/** The shorter step by the square root of the ratio. */
export function rootStep({ rows, cols, values }: Matrix, pull: Matrix, push: Matrix): Matrix {
  const next = new Float64Array(values.length);
  for (let at = 0; at < next.length; at++) {
    // The plain ratio could overflow where the entry is 0.
    if (values[at] !== 0) next[at] = flushed(values[at] * Math.sqrt(pull.values[at] / (push.values[at] + LEAST_PUSH)));
  }
  return { rows, cols, values: next };
}

/** max(A, 0) and max(-A, 0) */
export function splitBySign({ rows, cols, values }: Matrix): { positive: Matrix; negative: Matrix } {
  const positive = new Float64Array(values.length);
  const negative = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) {
    if (values[at] < 0) negative[at] = -values[at];
    else positive[at] = values[at];
  }
  return { positive: { rows, cols, values: positive }, negative: { rows, cols, values: negative } };
}
