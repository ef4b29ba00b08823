// Least squares with a penalty on the number of non-zero rows, which is minimised by hard thresholding.
import { orderBy } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { innerProduct, scaleRows, squaredNorm, squaredRowNorms, subtract } from "../../../linalg/elementwise.ts";
import { columnGram, multiply, transposeTimes } from "../../../linalg/product.ts";

export interface LinearFit {
  weights: Matrix;
  /** |X W - Y|^2 / 2 */
  loss: number;
  /** X'(X W - Y) */
  gradient: Matrix;
}

/** One column per class, with 1 in the rows of that class. An unlabelled row is all zeros. */
export function oneHot(labels: Int32Array, classes: number): Matrix {
  const indicators = zeros(labels.length, classes);
  for (const [row, label] of labels.entries()) if (label >= 0) indicators.values[row * classes + label] = 1;
  return indicators;
}

/** Returns the fit at any weights. On tall data it works from X'X, and a step no longer depends on the rows. */
export function* leastSquares(x: Matrix, y: Matrix): Work<(weights: Matrix) => Work<LinearFit>> {
  if (x.rows <= x.cols) {
    return function* (weights) {
      const residuals = subtract(yield* multiply(x, weights), y);
      return { weights, loss: squaredNorm(residuals) / 2, gradient: yield* transposeTimes(x, residuals) };
    };
  }
  const gram = yield* columnGram(x);
  const moments = yield* transposeTimes(x, y);
  const total = squaredNorm(y);
  return function* (weights) {
    const gradient = subtract(yield* multiply(gram, weights), moments);
    return { weights, loss: Math.max(0, total + innerProduct(weights, subtract(gradient, moments))) / 2, gradient };
  };
}

/** Sets to zero every row whose squared length is at most `bound`. */
export function dropShortRows(weights: Matrix, bound: number): Matrix {
  return scaleRows(
    weights,
    squaredRowNorms(weights).map((square) => (square > bound ? 1 : 0)),
  );
}

export function countNonZeroRows(weights: Matrix): number {
  return squaredRowNorms(weights).filter((square) => square > 0).length;
}

/** The `count` longest rows, in their own order. The lower row wins a tie. */
export function longestRows(weights: Matrix, count: number): Int32Array {
  return orderBy(squaredRowNorms(weights), "descending").slice(0, count).sort();
}

/** Sets every other row to zero. */
export function keepRows(weights: Matrix, rows: Int32Array): Matrix {
  const isKept = new Float64Array(weights.rows);
  for (const row of rows) isKept[row] = 1;
  return scaleRows(weights, isKept);
}
