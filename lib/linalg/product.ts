import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import type { Block } from "./block.ts";
import { unload, Workspace } from "./workspace.ts";

// A packed panel of the right factor fits the second-level cache, and four rows of the left one fit the first.
const PANEL_ROWS = 64;
const PANEL_COLS = 256;
const PANEL_DEPTH = 256;

/** A B */
export function multiply(a: Matrix, b: Matrix): Work<Matrix> {
  return product(a, b, "neither");
}

/** A'B */
export function transposeTimes(a: Matrix, b: Matrix): Work<Matrix> {
  return product(a, b, "left");
}

/** A B' */
export function timesTranspose(a: Matrix, b: Matrix): Work<Matrix> {
  return product(a, b, "right");
}

/** A'A, or an A'B that is known to be symmetric, such as X'(L X). Half the work, and exactly symmetric. */
export function columnGram(a: Matrix, b = a): Work<Matrix> {
  return product(a, b, "left", true);
}

/** A A', or an A B' that is known to be symmetric. */
export function rowGram(a: Matrix, b = a): Work<Matrix> {
  return product(a, b, "right", true);
}

function* product(a: Matrix, b: Matrix, transposed: "left" | "right" | "neither", symmetric = false): Work<Matrix> {
  using space = new Workspace((symmetric ? 1 : 2) * a.values.length * (transposed === "right" ? b.rows : b.cols));
  const first = space.load(a);
  const second = b === a ? first : space.load(b);
  const left = transposed === "left" ? first.transposed : first;
  const right = transposed === "right" ? second.transposed : second;
  if (left.cols !== right.rows) {
    throw new RangeError(`Cannot multiply ${left.rows} x ${left.cols} by ${right.rows} x ${right.cols}.`);
  }
  const out = space.zeros(left.rows, right.cols);
  yield* addProduct(space, out, 1, left, right, symmetric);
  return symmetric ? mirrorLower(unload(out)) : unload(out);
}

function mirrorLower(matrix: Matrix): Matrix {
  const { rows, values } = matrix;
  for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) values[j * rows + i] = values[i * rows + j];
  return matrix;
}

/** out += factor * left * right. With `lowerOnly`, what lies above the diagonal of `out` is left undefined. */
export function* addProduct(
  space: Workspace,
  out: Block,
  factor: number,
  left: Block,
  right: Block,
  lowerOnly = false,
): Work<void> {
  if (out.colStride !== 8) return yield* addProduct(space, out.transposed, factor, right.transposed, left.transposed);
  const { pack, multiplyPacked } = linalgKernels();
  const packedLeft = space.scratch(8 * PANEL_DEPTH * (PANEL_ROWS + PANEL_COLS));
  const packedRight = packedLeft + 8 * PANEL_DEPTH * PANEL_ROWS;
  for (let step = 0; step < left.cols; step += PANEL_DEPTH) {
    const depth = Math.min(PANEL_DEPTH, left.cols - step);
    for (let col = 0; col < out.cols; col += PANEL_COLS) {
      const cols = Math.min(PANEL_COLS, out.cols - col);
      pack(right.at(step, col), cols, depth, right.colStride, right.rowStride, packedRight);
      for (let row = lowerOnly ? col : 0; row < out.rows; row += PANEL_ROWS) {
        const rows = Math.min(PANEL_ROWS, out.rows - row);
        const reach = lowerOnly ? row - col : cols;
        pack(left.at(row, step), rows, depth, left.rowStride, left.colStride, packedLeft);
        multiplyPacked(out.at(row, col), out.rowStride, rows, cols, depth, factor, packedLeft, packedRight, reach);
        if (space.spend(2 * rows * depth * Math.min(cols, reach + rows / 2))) yield space.progress;
      }
    }
  }
}
