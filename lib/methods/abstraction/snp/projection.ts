import type { Work } from "../../../base/work.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { Arena, float32At, float64At } from "../../../kernels/heap.ts";
import { inHalves, withSidekick } from "../../../kernels/sidekick.ts";
import { asItIs, writeRows } from "../soft/space.ts";
import type { Subspace } from "./subspace.ts";

const BLOCK_ROWS = 256;

/** The rows' coordinates along the axes, of which there is a multiple of four. They are summed in float32. */
export function* project(data: Matrix, subspace: Subspace): Work<Matrix> {
  using arena = new Arena();
  return yield* withSidekick(arena, projectIn(arena, data, subspace));
}

function* projectIn(arena: Arena, { rows, cols, values }: Matrix, { centre, axes }: Subspace): Work<Matrix> {
  const width = axes.cols;
  const projected = zeros(rows, width);
  const [wide, narrow, out, units] = [8 * cols, 4 * cols, 4 * width, 8].map((bytes) =>
    arena.zeroed(BLOCK_ROWS * bytes),
  );
  const [middle, across] = [arena.copy(centre), arena.reserve(4 * cols * width)];
  writeRows(axes, across, asItIs);
  for (let start = 0; start < rows; start += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, rows - start);
    float64At(wide, count * cols).set(values.subarray(start * cols, (start + count) * cols));
    inHalves(count, cols * width, ({ narrowRows, multiply }, first, own) => {
      narrowRows(wide + 8 * first * cols, own, cols, middle, narrow + 4 * first * cols, units + 8 * first);
      multiply(narrow + 4 * first * cols, cols, 1, across, own, cols, width, out + 4 * first * width);
    });
    const [products, factors] = [float32At(out, count * width), float64At(units, count)];
    for (let i = 0, at = 0; i < count; i++) {
      for (let j = 0; j < width; j++, at++) projected.values[start * width + at] = products[at] * factors[i];
    }
    yield start / rows;
  }
  return projected;
}
