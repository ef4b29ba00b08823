import type { Work } from "../../../base/work.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { Arena, float32At } from "../../../kernels/heap.ts";
import { softPrototypeKernels } from "../../../kernels/soft-prototypes.ts";
import { asItIs, writeRows } from "../soft/space.ts";
import type { Subspace } from "./subspace.ts";

const BLOCK_ROWS = 256;

/** The rows' coordinates along the axes, of which there is a multiple of four. They are summed in float32. */
export function* project(data: Matrix, { centre, axes }: Subspace): Work<Matrix> {
  const { rows, cols, values } = data;
  const projected = zeros(rows, axes.cols);
  using arena = new Arena();
  const [across, block, out] = [cols * axes.cols, BLOCK_ROWS * cols, BLOCK_ROWS * axes.cols].map((cells) =>
    arena.zeroed(4 * cells),
  );
  writeRows(axes, across, asItIs);
  const units = new Float64Array(BLOCK_ROWS);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, rows - first);
    const cells = float32At(block, count * cols);
    for (let i = 0; i < count; i++) {
      const from = (first + i) * cols;
      // A unit for each row keeps any size of value within float32.
      let unit = Number.MIN_VALUE * 2 ** 64;
      for (let j = 0; j < cols; j++) unit += Math.abs(values[from + j] - centre[j]);
      const inverse = 1 / unit;
      for (let j = 0; j < cols; j++) cells[i * cols + j] = (values[from + j] - centre[j]) * inverse;
      units[i] = unit;
    }
    softPrototypeKernels().multiply(block, cols, 1, across, count, cols, axes.cols, out);
    const products = float32At(out, count * axes.cols);
    for (let i = 0, at = 0; i < count; i++) {
      for (let j = 0; j < axes.cols; j++, at++) projected.values[first * axes.cols + at] = products[at] * units[i];
    }
    yield first / rows;
  }
  return projected;
}
