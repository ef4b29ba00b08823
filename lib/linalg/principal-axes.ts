import { indexOfLargest } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { columnOf, type Matrix } from "../data/matrix.ts";
import { type Eigen, largestEigen } from "./eigen.ts";
import { scaleColumns } from "./elementwise.ts";
import { largestEigenOf } from "./operator-eigen.ts";
import { columnGram, multiply, rowGram, transposeTimes } from "./product.ts";
import { qr } from "./qr.ts";

/** Whether iterating is likely to beat forming and reducing the smaller Gram matrix. */
export function iterationPays(rows: number, cols: number, count: number): boolean {
  return Math.min(rows, cols) > 100 * (count + 8);
}

/**
 * The `count` largest eigenpairs of X'X, at most min(rows, cols), by the cheapest route for its shape. It does not
 * centre X. In each vector the entry of largest magnitude is positive.
 */
export function* principalAxes(x: Matrix, count: number, tolerance?: number): Work<Eigen> {
  const { values, vectors } = yield* unsignedAxes(x, Math.min(count, x.rows, x.cols), tolerance);
  const signs = values.map((_, axis) => {
    const vector = columnOf(vectors, axis);
    // Entries that are equal but for rounding count as a tie, which goes to the first.
    return vector[indexOfLargest(vector.map((value) => Math.fround(Math.abs(value))))] < 0 ? -1 : 1;
  });
  return { values: values.map((value) => Math.max(0, value)), vectors: scaleColumns(vectors, signs) };
}

function* unsignedAxes(x: Matrix, count: number, tolerance?: number): Work<Eigen> {
  if (iterationPays(x.rows, x.cols, count)) {
    function* times(columns: Matrix): Work<Matrix> {
      return yield* within(0.5, 1, transposeTimes(x, yield* within(0, 0.5, multiply(x, columns))));
    }
    return yield* largestEigenOf({ size: x.cols, lowerBound: 0, times }, count, tolerance);
  }
  const wide = x.cols > x.rows;
  const gram = yield* within(0, 0.5, wide ? rowGram(x) : columnGram(x));
  const { values, vectors } = yield* within(0.5, 0.9, largestEigen(gram, count));
  if (!wide) return { values, vectors };
  const { q } = yield* within(0.95, 1, qr(yield* within(0.9, 0.95, transposeTimes(x, vectors))));
  return { values, vectors: q };
}
