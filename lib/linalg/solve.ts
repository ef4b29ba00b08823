import { type Work, within } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import type { Block } from "./block.ts";
import { joinColumns } from "./elementwise.ts";
import { singularError } from "./failures.ts";
import { addProduct } from "./product.ts";
import { unload, Workspace } from "./workspace.ts";

/** Blocks up to this size go to the plain kernels; larger ones are halved, so that the product does the work. */
const SMALL = 12;
const LU_PANEL = 32;

/** The lower triangular L with L L' = A, for a positive definite A. Only the lower triangle of A is read. */
export function* cholesky(a: Matrix): Work<Matrix> {
  using space = new Workspace(a.rows ** 3 / 3);
  const block = space.load(a);
  yield* factorCholesky(space, block);
  const lower = unload(block);
  for (let row = 0; row < a.rows; row++) lower.values.fill(0, row * a.cols + row + 1, (row + 1) * a.cols);
  return lower;
}

/** A^-1 B, given the Cholesky factor of A. */
function* solveCholesky(lower: Matrix, b: Matrix): Work<Matrix> {
  using space = new Workspace(2 * lower.values.length * b.cols);
  const factor = space.load(lower);
  const sides = space.load(b);
  yield* solveLower(space, factor, sides);
  yield* solveUpper(space, factor.transposed, sides);
  return unload(sides);
}

/** A^-1 B for a symmetric positive definite A. */
export function* solvePositive(a: Matrix, b: Matrix): Work<Matrix> {
  const share = a.rows / (a.rows + 6 * b.cols + 1);
  const lower = yield* within(0, share, cholesky(a));
  return yield* within(share, 1, solveCholesky(lower, b));
}

/** A^-1 B for any regular A, by LU with row pivoting. B rides beside A and is eliminated with it. */
export function* solve(a: Matrix, b: Matrix): Work<Matrix> {
  const size = a.rows;
  using space = new Workspace(2 * size * size * (size / 3 + b.cols));
  const system = space.load(joinColumns(a, b));
  for (let start = 0; start < size; start += LU_PANEL) {
    const end = Math.min(size, start + LU_PANEL);
    if (!linalgKernels().factorPanel(system.pointer, size, system.cols, start, end)) throw singularError();
    const beside = system.rowRange(start, end).colRange(end);
    const below = system.rowRange(end);
    yield* solveLower(space, system.square(start, end), beside, true);
    yield* addProduct(space, below.colRange(end), -1, below.colRange(start, end), beside);
  }
  yield* solveUpper(space, system.square(0), system.colRange(size));
  return unload(system.colRange(size));
}

/** Near the middle, and on the edge of a tile of the product. */
function splitPoint(size: number): number {
  return 4 * Math.ceil(size / 8);
}

function* factorCholesky(space: Workspace, a: Block): Work<void> {
  if (a.rows <= SMALL) {
    if (!linalgKernels().factorCholesky(a.pointer, a.rows, a.rowStride)) throw singularError();
    return;
  }
  const half = splitPoint(a.rows);
  const below = a.rowRange(half).colRange(0, half);
  yield* factorCholesky(space, a.square(0, half));
  yield* solveLower(space, a.square(0, half), below.transposed);
  yield* addProduct(space, a.square(half), -1, below, below.transposed, true);
  yield* factorCholesky(space, a.square(half));
}

function* solveLower(space: Workspace, lower: Block, sides: Block, unitDiagonal = false): Work<void> {
  const { pointer, rows, rowStride, colStride } = lower;
  if (rows <= SMALL) {
    linalgKernels().solveLower(
      pointer,
      rows,
      rowStride,
      colStride,
      unitDiagonal,
      sides.pointer,
      sides.cols,
      sides.rowStride,
      sides.colStride,
    );
    if (space.spend(rows * rows * sides.cols)) yield space.progress;
    return;
  }
  const half = splitPoint(rows);
  yield* solveLower(space, lower.square(0, half), sides.rowRange(0, half), unitDiagonal);
  yield* addProduct(space, sides.rowRange(half), -1, lower.rowRange(half).colRange(0, half), sides.rowRange(0, half));
  yield* solveLower(space, lower.square(half), sides.rowRange(half), unitDiagonal);
}

/** With its rows and columns reversed, an upper triangle is a lower one. */
function solveUpper(space: Workspace, upper: Block, sides: Block): Work<void> {
  return solveLower(space, upper.upsideDown.transposed.upsideDown.transposed, sides.upsideDown);
}
