// The l2,1 penalty by reweighting: a sequence of ridge regressions, each row's penalty set from its last length.
import type { Work } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import {
  addToDiagonal,
  largestMagnitude,
  rowNorms,
  scale,
  scaleColumns,
  scaleRows,
} from "../../../linalg/elementwise.ts";
import { columnGram, rowGram, transposeTimes } from "../../../linalg/product.ts";
import { solve, solvePositive } from "../../../linalg/solve.ts";
import { type SparseMatrix, sparseTimes } from "../../../linalg/sparse.ts";

/** weight / (2 |row|), the ridge penalties that stand for weight * sum |row|. `smoothing` keeps them finite. */
export function reweight(lengths: Float64Array, weight: number, smoothing = 1e-16): Float64Array {
  return lengths.map((length) => weight / (2 * Math.sqrt(length * length + smoothing)));
}

/** The least weight of the l2,1 penalty at which |X W - Y|^2 plus the penalty has W = 0, given X'Y. */
export function silencingWeight(moments: Matrix): number {
  return 2 * largestMagnitude(rowNorms(moments));
}

/**
 * Solves (X'M X + diag(penalties)) W = X'Y, for a sparse positive definite M. Where X has more columns than rows,
 * it solves an equivalent system of rows x rows. For a right-hand side X'Y + diag(penalties) V, solve for the
 * targets Y - M X V and add V.
 */
export class GraphRidge {
  /** X'M X, for the metric that it was last formed with. */
  private normal?: { metric: SparseMatrix; matrix: Matrix };
  /** X X' */
  private kernel?: Matrix;

  constructor(private readonly x: Matrix) {}

  /** The penalties are above 0: one per column, or one for all. Pass `moments` if X'Y is at hand. */
  *solve(metric: SparseMatrix, penalties: Float64Array | number, targets: Matrix, moments?: Matrix): Work<Matrix> {
    const { x } = this;
    if (x.cols > x.rows) return yield* this.solveWide(metric, penalties, targets);
    if (this.normal?.metric !== metric)
      this.normal = { metric, matrix: yield* columnGram(x, yield* sparseTimes(metric, x)) };
    const { matrix } = this.normal;
    return yield* solvePositive(addToDiagonal(matrix, penalties), moments ?? (yield* transposeTimes(x, targets)));
  }

  /** W = Q X'(M X Q X' + I)^-1 Y, with Q = diag(1 / penalties). That matrix is not symmetric. */
  private *solveWide(metric: SparseMatrix, penalties: Float64Array | number, targets: Matrix): Work<Matrix> {
    const { x } = this;
    const isUniform = typeof penalties === "number";
    const spreads = new Float64Array(x.cols).map((_, j) => 1 / (isUniform ? penalties : penalties[j]));
    const kernel = isUniform
      ? scale(yield* this.plainKernel(), spreads[0])
      : yield* rowGram(scaleColumns(x, spreads), x);
    const duals = yield* solve(addToDiagonal(yield* sparseTimes(metric, kernel), 1), targets);
    return scaleRows(yield* transposeTimes(x, duals), spreads);
  }

  private *plainKernel(): Work<Matrix> {
    this.kernel ??= yield* rowGram(this.x);
    return this.kernel;
  }
}
