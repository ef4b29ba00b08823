import { exp } from "../../../base/portable-math.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { type Arena, float32At } from "../../../kernels/heap.ts";
import { inHalves } from "../../../kernels/sidekick.ts";
import { softPrototypeKernels } from "../../../kernels/soft-prototypes.ts";
import { type LearnedMap, unwarp, type Warp, warpValue } from "../../learned-map.ts";
import { asItIs, batchRowsFor, type Layer, newLayer, type Pace, readRows, type Space } from "../soft/space.ts";
import { Bending } from "./bending.ts";
import { Dials } from "./dials.ts";

const GAIN_RATE = 0.02;
const MIX_RATE = 0.008;
const MIX_TETHER = 1;

/**
 * A warped row is multiplied by W: a gain for each column, and then a mix of the columns. W keeps its Frobenius norm,
 * since its size would only do what the sharpness does.
 */
export class LearnedSpace implements Space {
  readonly learns = true;
  readonly rows: number;
  readonly cols: number;
  readonly batchRows: number;
  readonly stack: Layer;
  readonly placed: Layer;
  readonly bending: Bending;
  readonly logGains: Dials;
  readonly mix: Dials | null;
  private readonly axes: number;
  private readonly at: Record<"gains" | "gained" | "lengths" | "unmix", number>;
  private readonly norm: number;

  /** The rows are those of `parts`, one after the other. Without `mix`, each column is an axis of its own. */
  constructor(
    arena: Arena,
    parts: Matrix[],
    warp: Warp,
    mix: Matrix | null,
    readonly seats: number,
  ) {
    this.rows = parts.reduce((rows, part) => rows + part.rows, 0);
    this.cols = parts[0].cols;
    this.axes = mix?.cols ?? this.cols;
    this.batchRows = batchRowsFor(this.rows, seats);
    const points = seats + this.batchRows;
    this.stack = newLayer(arena, points, this.cols);
    this.placed = newLayer(arena, points, this.axes);
    const { width } = this.stack;
    this.bending = new Bending(arena, parts, warp, this.stack, seats);
    this.logGains = new Dials(arena, new Float32Array(width), GAIN_RATE, 0);
    const cells = new Float32Array(mix ? width * this.placed.width : 0);
    for (let j = 0; mix && j < mix.rows; j++)
      cells.set(mix.values.subarray(j * mix.cols, (j + 1) * mix.cols), j * this.placed.width);
    this.mix = mix && new Dials(arena, cells, MIX_RATE, MIX_TETHER);
    this.at = {
      gains: arena.zeroed(4 * width),
      gained: mix ? arena.zeroed(4 * (points + 4) * width) : this.placed.points,
      lengths: arena.copy(new Float32Array(width).fill(1, 0, this.cols)),
      unmix: arena.zeroed(cells.byteLength),
    };
    this.norm = this.refresh();
  }

  enter(value: number, col: number): number {
    return warpValue(this.bending.warp, value, col);
  }

  leave(value: number, col: number): number {
    return unwarp(this.bending.warp, value, col);
  }

  placePrototypes(): void {
    this.place(0, this.seats);
  }

  placeRows(list: number, count: number): void {
    this.bending.load(list, count);
    this.place(this.seats, count);
  }

  learn(list: number, count: number, pace: Pace): void {
    const bends = this.bending.isBending(pace);
    this.pullBack(count, bends);
    this.dropPullOnNorm();
    if (bends) {
      this.bending.gather(list, count);
      this.bending.descend(pace);
    }
    this.logGains.descend(pace);
    this.mix?.descend(pace);
    this.refresh();
  }

  /** From the pulls on the placed points to those on W and on the prototypes, and with `toRows` those on the rows. */
  pullBack(count: number, toRows: boolean): void {
    const { stack, placed, at, mix, logGains } = this;
    const [wide, narrow] = [stack.width, placed.width];
    const points = this.seats + count;
    if (mix) {
      inHalves(wide, points * narrow, ({ multiply, rowDots }, first, own) => {
        const pulls = mix.pulls + 4 * first * narrow;
        multiply(at.gained + 4 * first, 1, wide, placed.pulls, own, points, narrow, pulls);
        rowDots(pulls, mix.values + 4 * first * narrow, own, narrow, logGains.pulls + 4 * first);
      });
    } else softPrototypeKernels().columnDots(placed.points, placed.pulls, points, wide, logGains.pulls);
    inHalves(toRows ? points : this.seats, this.effortPerPoint(), ({ multiply, scaleColumns }, first, own) => {
      const [from, to] = [placed.pulls + 4 * first * narrow, stack.pulls + 4 * first * wide];
      if (mix) multiply(from, narrow, 1, at.unmix, own, narrow, wide, to);
      scaleColumns(mix ? to : from, own, wide, at.gains, to);
    });
  }

  describe(): LearnedMap {
    const { knots, heights } = this.bending.warp;
    const gains = float32At(this.at.gains, this.cols);
    const mix = this.mix && readRows(this.mix.values, this.cols, this.axes, asItIs).values;
    return {
      kind: "learned-map",
      knots: knots.map((column) => [...column]),
      heights: heights.map((column, j) => Array.from(column, (height) => height * gains[j])),
      mix: mix && knots.map((_, j) => [...mix.subarray(j * this.axes, (j + 1) * this.axes)]),
    };
  }

  private place(start: number, count: number): void {
    const { stack, placed, at, mix } = this;
    inHalves(count, this.effortPerPoint(), ({ multiply, scaleColumns }, first, own) => {
      const skip = 4 * (start + first) * stack.width;
      scaleColumns(stack.points + skip, own, stack.width, at.gains, at.gained + skip);
      const out = placed.points + 4 * (start + first) * placed.width;
      if (mix) multiply(at.gained + skip, stack.width, 1, mix.values, own, stack.width, placed.width, out);
    });
  }

  private effortPerPoint(): number {
    return this.stack.width * (4 + (this.mix ? this.placed.width : 0));
  }

  private dropPullOnNorm(): void {
    const { cols, mix } = this;
    const { pulls } = this.logGains.views();
    const gains = float32At(this.at.gains, cols);
    const lengths = float32At(this.at.lengths, cols);
    let along = 0;
    for (let j = 0; j < cols; j++) along += pulls[j] / this.norm;
    const { subtractMultiple } = softPrototypeKernels();
    const { width } = this.placed;
    for (let j = 0; j < cols; j++) {
      const factor = along * gains[j] * gains[j];
      pulls[j] -= factor * lengths[j];
      if (mix) subtractMultiple(mix.pulls + 4 * j * width, factor, mix.values + 4 * j * width, width);
    }
  }

  /** Works out the gains that give W its first squared norm, and returns that which it had. */
  private refresh(): number {
    const { cols, mix, at, stack, placed } = this;
    if (mix) {
      softPrototypeKernels().rowDots(mix.values, mix.values, cols, placed.width, at.lengths);
      softPrototypeKernels().transpose(mix.values, cols, placed.width, at.unmix, stack.width);
    }
    const { values } = this.logGains.views();
    const gains = float32At(at.gains, cols);
    const lengths = float32At(at.lengths, cols);
    let norm = 0;
    for (let j = 0; j < cols; j++) {
      gains[j] = exp(values[j]);
      norm += gains[j] * gains[j] * lengths[j];
    }
    const factor = Math.sqrt((this.norm ?? norm) / norm);
    for (let j = 0; j < cols; j++) gains[j] *= factor;
    return norm;
  }
}
