import { mean } from "../../../base/summaries.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { type Arena, float32At } from "../../../kernels/heap.ts";
import { inHalves } from "../../../kernels/sidekick.ts";
import { type Layer, type Pace, readRows } from "./space.ts";

/** The first `rows` points of a layer, which follow their pulls. Each cell has bounds of its own. */
export class Movable {
  private readonly at: Record<"momentum" | "energy" | "low" | "high", number>;

  constructor(
    arena: Arena,
    readonly layer: Layer,
    private readonly rows: number,
    private readonly cols: number,
  ) {
    const [momentum, low, high] = [0, 1, 2].map(() => arena.zeroed(4 * rows * layer.width));
    this.at = { momentum, low, high, energy: arena.zeroed(4 * rows) };
    const open = new Float64Array(cols).fill(Number.POSITIVE_INFINITY);
    this.confine(
      open.map((limit) => -limit),
      open,
    );
  }

  confine(lows: Float64Array, highs: Float64Array): void {
    for (let row = 0; row < this.rows; row++) {
      this.rowAt(this.at.low, row).set(lows);
      this.rowAt(this.at.high, row).set(highs);
    }
  }

  /** Puts a cell there for good. */
  hold(row: number, col: number, value: number): void {
    for (const pointer of [this.layer.points, this.at.low, this.at.high]) this.rowAt(pointer, row)[col] = value;
  }

  /** It lasts as long as the views of `heap()`. */
  row(row: number): Float32Array {
    return this.rowAt(this.layer.points, row);
  }

  /** Puts a point somewhere else, at rest. */
  move(row: number, place: Float64Array): void {
    this.row(row).set(place);
    this.rowAt(this.at.momentum, row).fill(0);
    const energy = float32At(this.at.energy, this.rows);
    energy[row] = mean(energy);
  }

  descend(firstRate: number, { fade, energyBias }: Pace): void {
    const { points, pulls, width } = this.layer;
    const { momentum, energy, low, high } = this.at;
    inHalves(this.rows, 12 * width, (kernels, first, count) => {
      const skip = 4 * first * width;
      kernels.descendRows(
        points + skip,
        pulls + skip,
        momentum + skip,
        energy + 4 * first,
        low + skip,
        high + skip,
        count,
        width,
        firstRate * fade,
        energyBias,
      );
    });
  }

  read(change: (value: number, col: number) => number): Matrix {
    return readRows(this.layer.points, this.rows, this.cols, change);
  }

  private rowAt(pointer: number, row: number): Float32Array {
    return float32At(pointer + 4 * row * this.layer.width, this.cols);
  }
}
