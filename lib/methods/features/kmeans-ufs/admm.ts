// The bilinear ADMM of kmeans-ufs. It holds three copies of the solution, each with one of its properties, and
// raises the penalty on their differences until they agree.
import type { Random } from "../../../base/random.ts";
import type { Work } from "../../../base/work.ts";
import { type Matrix, mapCells, zeros } from "../../../data/matrix.ts";
import { add, columnRange, joinColumns, scale, squaredNorm, subtract } from "../../../linalg/elementwise.ts";
import { multiply, transposeTimes } from "../../../linalg/product.ts";
import { qr } from "../../../linalg/qr.ts";
import { polar } from "../../../linalg/svd.ts";
import { keepRows, longestRows } from "../shared/least-squares.ts";

const HIGHEST_PENALTY = 1e7;

interface AdmmState {
  /** V, whose squares sum to its number of columns. */
  scaled: Matrix;
  /** U */
  orthonormal: Matrix;
  /** W, which is zero outside the `chosen` rows. */
  sparse: Matrix;
  chosen: Int32Array;
  /** The multipliers of V = U and of V = W. */
  orthonormalDual: Matrix;
  sparseDual: Matrix;
  penalty: number;
}

/** The paper starts from `keep` eigenvectors of B B'. Those past its rank are arbitrary, so they are drawn. */
export function* startAdmm(loadings: Matrix, keep: number, penalty: number, random: Random): Work<AdmmState> {
  const drawn = mapCells(zeros(loadings.rows, Math.max(0, keep - loadings.cols)), () => random.normal());
  const { q } = yield* qr(columnRange(joinColumns(loadings, drawn), 0, keep));
  const none = zeros(q.rows, keep);
  const chosen = longestRows(q, keep);
  return { scaled: q, orthonormal: q, sparse: q, chosen, orthonormalDual: none, sparseDual: none, penalty };
}

export function* stepAdmm(last: AdmmState, loadings: Matrix, growth: number): Work<AdmmState> {
  const { penalty, orthonormalDual, sparseDual } = last;
  const keep = last.chosen.length;
  function* explained(columns: Matrix): Work<Matrix> {
    return yield* multiply(loadings, yield* transposeTimes(loadings, columns));
  }
  const pulled = add(yield* explained(last.orthonormal), add(last.orthonormal, last.sparse), penalty);
  const direction = subtract(pulled, add(orthonormalDual, sparseDual));
  const length = Math.sqrt(squaredNorm(direction) / keep);
  const scaled = length > 0 ? scale(direction, 1 / length) : last.scaled;
  const orthonormal = yield* polar(add(add(yield* explained(scaled), scaled, penalty), orthonormalDual));
  const unconstrained = add(scaled, sparseDual, 1 / penalty);
  const chosen = longestRows(unconstrained, keep);
  const sparse = keepRows(unconstrained, chosen);
  return {
    scaled,
    orthonormal,
    sparse,
    chosen,
    orthonormalDual: add(orthonormalDual, subtract(scaled, orthonormal), penalty),
    sparseDual: add(sparseDual, subtract(scaled, sparse), penalty),
    penalty: Math.min(growth * penalty, HIGHEST_PENALTY),
  };
}
