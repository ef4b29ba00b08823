import { quantile } from "../../../base/summaries.ts";
import { columnOf, type Matrix, rowRange } from "../../../data/matrix.ts";
import type { Arena } from "../../../kernels/heap.ts";
import { inHalves } from "../../../kernels/sidekick.ts";
import { batchRowsFor, type Layer, newLayer, type Space, writeRows } from "../soft/space.ts";

/** Squares of this still fit in a float32. */
const FARTHEST = 1e15;

const MEDIAN_ROWS = 201;

/** A centre for a random sample. A mean dragged off by one huge value would leave the others few digits. */
export function medianRow(sample: Matrix): Float64Array {
  const few = rowRange(sample, 0, Math.min(sample.rows, MEDIAN_ROWS));
  return new Float64Array(sample.cols).map((_, j) => quantile(columnOf(few, j), 0.5));
}

/** The space that the rows came in, centred and divided by one scale. */
export class PlainSpace implements Space {
  readonly learns = false;
  readonly rows: number;
  readonly cols: number;
  readonly batchRows: number;
  readonly stack: Layer;
  readonly placed: Layer;
  private readonly cells: number;

  constructor(
    arena: Arena,
    data: Matrix,
    readonly seats: number,
    private readonly centre: Float64Array,
    private readonly scale: number,
  ) {
    this.rows = data.rows;
    this.cols = data.cols;
    this.batchRows = batchRowsFor(data.rows, seats);
    this.stack = newLayer(arena, seats + this.batchRows, data.cols);
    this.placed = this.stack;
    this.cells = arena.zeroed(4 * data.rows * this.stack.width);
    writeRows(data, this.cells, (value, j) => this.enter(value, j));
  }

  enter(value: number, col: number): number {
    const scaled = (value - this.centre[col]) / this.scale;
    return scaled > FARTHEST ? FARTHEST : Math.max(scaled, -FARTHEST);
  }

  leave(value: number, col: number): number {
    return value * this.scale + this.centre[col];
  }

  placeRows(list: number, count: number): void {
    const { points, width } = this.stack;
    inHalves(count, 8 * width, (kernels, first, own) =>
      kernels.copyRows(this.cells, width, list + 4 * first, own, points + 4 * (this.seats + first) * width),
    );
  }

  placePrototypes(): void {}

  learn(): void {}
}
