import type { Matrix } from "../data/matrix.ts";
import { Arena, float64At } from "../kernels/heap.ts";
import { logisticKernels } from "../kernels/logistic.ts";

/** Rows in kernel memory, for many products with lines laid out as `Lines`. */
export class ResidentPoints {
  readonly cols: number;
  private readonly pointer: number;

  constructor(arena: Arena, { cols, values }: Matrix) {
    this.cols = cols;
    this.pointer = arena.copy(values);
  }

  pick(rows: Int32Array): Matrix {
    const { cols } = this;
    const values = new Float64Array(rows.length * cols);
    for (let i = 0; i < rows.length; i++) values.set(float64At(this.pointer + 8 * cols * rows[i], cols), i * cols);
    return { rows: rows.length, cols, values };
  }

  /** Row by row, the score under each line. */
  scores(rows: Int32Array, lines: Float64Array): Float64Array {
    const outputs = lines.length / (this.cols + 1);
    return this.run("scoreRows", rows, outputs, lines, rows.length * outputs);
  }

  /** From a slope for each score, the slope for each weight. */
  gradient(rows: Int32Array, slopes: Float64Array): Float64Array {
    const outputs = slopes.length / rows.length;
    return this.run("addSlopes", rows, outputs, slopes, outputs * (this.cols + 1));
  }

  private run(
    kernel: "scoreRows" | "addSlopes",
    rows: Int32Array,
    outputs: number,
    from: Float64Array,
    size: number,
  ): Float64Array {
    using arena = new Arena();
    const to = arena.zeroed(8 * size);
    logisticKernels()[kernel](this.pointer, arena.copy(rows), rows.length, this.cols, outputs, arena.copy(from), to);
    return float64At(to, size).slice();
  }
}
