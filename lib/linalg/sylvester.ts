import { type Work, within } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { largestEigen } from "./eigen.ts";
import { multiply, timesTranspose, transposeTimes } from "./product.ts";

/** The X with A X + X B = C, for a positive definite A and a positive semi-definite B. */
export function* solveSylvester(a: Matrix, b: Matrix, c: Matrix): Work<Matrix> {
  const left = yield* within(0, 0.4, largestEigen(a));
  const right = yield* within(0.4, 0.8, largestEigen(b));
  const turned = yield* within(0.8, 0.8, transposeTimes(left.vectors, c));
  const { rows, cols, values } = yield* within(0.8, 0.9, multiply(turned, right.vectors));
  const divided = values.map((value, at) => value / (left.values[Math.floor(at / cols)] + right.values[at % cols]));
  const half = yield* within(0.9, 0.9, multiply(left.vectors, { rows, cols, values: divided }));
  return yield* within(0.9, 1, timesTranspose(half, right.vectors));
}
