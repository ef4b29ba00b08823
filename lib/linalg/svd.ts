import { gather, orderBy } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import { largestEigen } from "./eigen.ts";
import {
  identity,
  joinColumns,
  rowNorms,
  safeUnit,
  scale,
  scaleColumns,
  squaredRowNorms,
  transpose,
} from "./elementwise.ts";
import { columnGram, multiply, rowGram, timesTranspose } from "./product.ts";
import { qr } from "./qr.ts";
import { unload, Workspace } from "./workspace.ts";

/** A = left diag(values) right', with min(rows, cols) orthonormal columns on each side whatever the rank. */
export interface SingularValues {
  left: Matrix;
  /** Largest first. */
  values: Float64Array;
  right: Matrix;
}

const USUAL_SWEEPS = 8;
const MOST_SWEEPS = 60;

/** The thin SVD: QR, then one-sided Jacobi on R, which also finds the small singular values accurately. */
export function* svd(a: Matrix): Work<SingularValues> {
  if (a.rows < a.cols) {
    const { left, values, right } = yield* svd(transpose(a));
    return { left: right, values, right: left };
  }
  const unit = safeUnit(a);
  const { q, r } = yield* within(0, 0.25, qr(scale(a, 1 / unit)));
  const { turned, turns } = yield* within(0.25, 0.85, orthogonaliseRows(r));
  const lengths = rowNorms(turned);
  const order = orderBy(lengths, "descending");
  // QR scales the rows to unit length, and finds directions for those that vanished.
  const { q: right } = yield* within(0.85, 0.9, qr(transpose(pickRows(turned, order))));
  const left = yield* within(0.9, 1, timesTranspose(q, pickRows(turns, order)));
  return { left, values: gather(lengths, order).map((length) => length * unit), right };
}

/** turned = turns * square has orthogonal rows, and `turns` is orthogonal. */
function* orthogonaliseRows(square: Matrix): Work<{ turned: Matrix; turns: Matrix }> {
  const size = square.rows;
  using space = new Workspace(USUAL_SWEEPS * 7 * size ** 3);
  const rows = space.load(joinColumns(square, identity(size)));
  const squares = space.copy(squaredRowNorms(square));
  const tolerance = Number.EPSILON * Math.max(4, Math.sqrt(size));
  for (let sweep = 0, changes = 1; changes > 0 && sweep < MOST_SWEEPS; sweep++) {
    changes = 0;
    for (let row = 0; row < size; row++) {
      changes += linalgKernels().orthogonaliseRow(rows.pointer, size, row, squares, tolerance);
      if (space.spend(14 * size * (size - row))) yield space.progress;
    }
  }
  return { turned: unload(rows.colRange(0, size)), turns: unload(rows.colRange(size)) };
}

/** The nearest matrix with orthonormal columns (rows, if it is wide): U V' of the thin SVD. */
export function* polar(a: Matrix): Work<Matrix> {
  if (a.rows < a.cols) return transpose(yield* polar(transpose(a)));
  const scaled = scale(a, 1 / safeUnit(a));
  const { values, vectors } = yield* within(0.2, 0.4, largestEigen(yield* within(0, 0.2, columnGram(scaled))));
  // A (A'A)^-1/2 is several times quicker, but squares the condition number.
  if (values[a.cols - 1] > 1e-3 * values[0]) {
    const roots = values.map((value) => 1 / Math.sqrt(value));
    const inverseRoot = yield* within(0.4, 0.5, rowGram(scaleColumns(vectors, roots), vectors));
    return yield* within(0.5, 1, multiply(scaled, inverseRoot));
  }
  const { left, right } = yield* within(0.4, 0.9, svd(a));
  return yield* within(0.9, 1, timesTranspose(left, right));
}
