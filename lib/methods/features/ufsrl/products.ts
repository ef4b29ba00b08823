// The products of ufsrl, which take nearly all of its time, by the cheapest route that the data allows.
import type { Work } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { columnGram, multiply, transposeTimes } from "../../../linalg/product.ts";
import { sparseOf, sparseTimes } from "../../../linalg/sparse.ts";
import { splitBySign } from "../shared/multiplicative.ts";

/** Up to this share of non-zero entries, the sparse product is the quicker. */
const MOST_SPARSE_SHARE = 0.1;

/** max(Q, 0) A and max(-Q, 0) A. The second is absent where Q has no negative entry. */
export interface SignedProducts {
  positive: Matrix;
  negative?: Matrix;
}

/** For the symmetric Q = X'Y, where Y is `smoothed`, and any non-negative A. */
export function* signedProducts(x: Matrix, smoothed: Matrix): Work<(a: Matrix) => Work<SignedProducts>> {
  const parts = splitBySign(yield* columnGram(x, smoothed));
  const timesNegative = productWith(parts.negative);
  if (2 * x.rows >= x.cols) return directRoute(parts.positive, timesNegative);
  const diagonal = new Float64Array(x.cols).map((_, j) => parts.positive.values[j * x.cols + j]);
  return wideRoute(x, smoothed, diagonal, timesNegative);
}

type Product = (a: Matrix) => Work<Matrix>;

function directRoute(positive: Matrix, timesNegative?: Product): (a: Matrix) => Work<SignedProducts> {
  return function* (a) {
    return { positive: yield* multiply(positive, a), negative: timesNegative && (yield* timesNegative(a)) };
  };
}

/** Q A is X'(Y A), and the positive part's product is that plus the negative part's. */
function wideRoute(
  x: Matrix,
  smoothed: Matrix,
  diagonal: Float64Array,
  timesNegative?: Product,
): (a: Matrix) => Work<SignedProducts> {
  return function* (a) {
    const positive = yield* transposeTimes(x, yield* multiply(smoothed, a));
    const negative = timesNegative && (yield* timesNegative(a));
    addAndBound(positive.values, negative?.values, diagonal, a.values);
    return { positive, negative };
  };
}

/** Cancellation could leave a sum at or below 0, though it cannot truly be less than its term from the diagonal. */
function addAndBound(
  sums: Float64Array,
  added: Float64Array | undefined,
  diagonal: Float64Array,
  a: Float64Array,
): void {
  for (let i = 0, at = 0; i < diagonal.length; i++) {
    for (let j = 0; j < diagonal.length; j++, at++)
      sums[at] = Math.max(sums[at] + (added ? added[at] : 0), diagonal[i] * a[at]);
  }
}

/** Undefined for a matrix of zeros. */
function productWith(square: Matrix): Product | undefined {
  const { rows: size, values } = square;
  let entries = 0;
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) entries++;
  if (entries === 0) return undefined;
  if (entries > MOST_SPARSE_SHARE * values.length) return (a) => multiply(square, a);
  const sparse = sparseOf(size, (put) => {
    for (let at = 0; at < values.length; at++) if (values[at] !== 0) put(Math.floor(at / size), at % size, values[at]);
  });
  return (a) => sparseTimes(sparse, a);
}
