import type { Matrix } from "../../../data/matrix.ts";
import { type Arena, float32At } from "../../../kernels/heap.ts";

/** The kernels work on four values at a time. */
export function padded(count: number): number {
  return 4 * Math.ceil(count / 4);
}

/** Where a tuner measures distances. A typical row is 1 away from its nearest prototype there. */
export interface Space {
  readonly rows: number;
  readonly seats: number;
  readonly batchRows: number;
  /** The columns of the data, unpadded. */
  readonly cols: number;
  /** The prototypes and then a batch of rows, column by column in working units. */
  readonly stack: Layer;
  /** The same points, where distances are measured. It may be `stack` itself. */
  readonly placed: Layer;
  /** Whether the space itself is tuned. */
  readonly learns: boolean;
  /** From the data's units to working units. It never falls as the value rises. */
  enter(value: number, col: number): number;
  leave(value: number, col: number): number;
  placePrototypes(): void;
  /** Loads the `count` rows that are listed at the pointer `list`. */
  placeRows(list: number, count: number): void;
  /** Hands the pulls on the placed points back to the stack, and takes a step of its own. */
  learn(list: number, count: number, pace: Pace): void;
}

/** Pointers to float32 points and to the gradient at each, `width` values a point. */
export interface Layer {
  readonly points: number;
  readonly pulls: number;
  readonly width: number;
}

export interface Pace {
  /** The share of the run that is over. */
  done: number;
  /** What to multiply a first rate by: it fades, and undoes the bias of a young momentum. */
  fade: number;
  energyBias: number;
}

export function newLayer(arena: Arena, points: number, cols: number): Layer {
  const width = padded(cols);
  const bytes = 4 * (points + 4) * width;
  return { points: arena.zeroed(bytes), pulls: arena.zeroed(bytes), width };
}

const MOST_BATCH_ROWS = 256;
/** A small set gets smaller batches, so that it still takes enough steps. */
const LEAST_BATCHES = 16;

/** Each step costs time for every prototype, so very many of them get larger batches. */
export function batchRowsFor(rows: number, seats: number): number {
  return Math.min(Math.ceil(rows / LEAST_BATCHES), Math.max(MOST_BATCH_ROWS, Math.ceil(seats / 2)));
}

/** Writes the changed cells of `matrix` as padded float32 rows. */
export function writeRows(matrix: Matrix, pointer: number, change: (value: number, col: number) => number): void {
  const { rows, cols, values } = matrix;
  const width = padded(cols);
  const cells = float32At(pointer, rows * width);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < cols; j++) cells[row * width + j] = change(values[row * cols + j], j);
  }
}

export function readRows(
  pointer: number,
  rows: number,
  cols: number,
  change: (value: number, col: number) => number,
): Matrix {
  const width = padded(cols);
  const cells = float32At(pointer, rows * width);
  const values = new Float64Array(rows * cols);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < cols; j++) values[row * cols + j] = change(cells[row * width + j], j);
  }
  return { rows, cols, values };
}

export function asItIs(value: number): number {
  return value;
}
