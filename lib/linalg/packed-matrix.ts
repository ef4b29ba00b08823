import type { Work } from "../base/work.ts";
import { type Matrix, rowRange } from "../data/matrix.ts";
import { Arena, heap } from "../kernels/heap.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import { unload, Workspace } from "./workspace.ts";

const BAND_ROWS = 32;

/** The kernel reads lines in groups of four. */
function paddedBytes(lines: number, depth: number): number {
  return 32 * Math.ceil(lines / 4) * depth;
}

/**
 * A matrix that is the left factor of many products with a few columns each. Copying it and laying it out would cost
 * as much as such a product, so that is done once: `using packed = new PackedMatrix(a)`.
 */
export class PackedMatrix extends Arena {
  readonly rows: number;
  readonly cols: number;
  private readonly pointer: number;

  constructor(a: Matrix) {
    super();
    const { rows, cols } = a;
    this.rows = rows;
    this.cols = cols;
    using staging = new Arena();
    const band = staging.reserve(8 * Math.min(rows, BAND_ROWS) * cols);
    this.pointer = this.reserve(paddedBytes(rows, cols));
    for (let row = 0; row < rows; row += BAND_ROWS) {
      const part = rowRange(a, row, row + BAND_ROWS);
      heap().f64.set(part.values, band / 8);
      linalgKernels().pack(band, part.rows, cols, 8 * cols, 8, this.pointer + paddedBytes(row, cols));
    }
  }

  /** A B */
  *times(b: Matrix): Work<Matrix> {
    const { rows, cols: depth } = this;
    if (depth !== b.rows) throw new RangeError(`Cannot multiply ${rows} x ${depth} by ${b.rows} x ${b.cols}.`);
    const { pack, multiplyPacked } = linalgKernels();
    using space = new Workspace(2 * rows * depth * b.cols);
    const right = space.reserve(paddedBytes(b.cols, depth));
    pack(space.copy(b.values), b.cols, depth, 8, 8 * b.cols, right);
    const out = space.zeros(rows, b.cols);
    for (let row = 0; row < rows; row += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, rows - row);
      const left = this.pointer + paddedBytes(row, depth);
      multiplyPacked(out.at(row), out.rowStride, count, b.cols, depth, 1, left, right, b.cols);
      if (space.spend(2 * count * depth * b.cols)) yield space.progress;
    }
    return unload(out);
  }
}
