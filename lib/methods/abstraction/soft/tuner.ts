import { log } from "../../../base/portable-math.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { type Arena, float32At, int32At } from "../../../kernels/heap.ts";
import { inHalves } from "../../../kernels/sidekick.ts";
import { Candidates } from "./candidates.ts";
import { Movable } from "./movable.ts";
import { asItIs, newLayer, type Pace, type Space, writeRows } from "./space.ts";

const CLASS_CANDIDATES = 10;
/** A mean of targets is spread more widely than a vote. */
export const TARGET_CANDIDATES = 16;
const TARGET_RATE = 0.03;

/** A class for each row, or a row of targets in standard units. */
export type Answers = Int32Array | Matrix;

export interface Seats {
  /** In the data's units. */
  points: Matrix;
  answers: Answers;
}

/** Moves prototypes down the gradient of the soft nearest-prototype loss. */
export class Tuner {
  readonly candidates: Candidates;
  readonly prototypes: Movable;
  readonly targets: Movable | null = null;
  private readonly at: Record<"board" | "seatLabels" | "marks", number>;
  private momentumLeft = 1;
  private energyLeft = 1;

  /** `weights` say how much each row counts. */
  constructor(
    arena: Arena,
    readonly space: Space,
    readonly answers: Answers,
    readonly weights: Float32Array,
    start: Seats,
  ) {
    const { seats, placed } = space;
    const k = Math.min(seats, answers instanceof Int32Array ? CLASS_CANDIDATES : TARGET_CANDIDATES);
    this.candidates = new Candidates(arena, space, k);
    this.prototypes = new Movable(arena, space.stack, seats, space.cols);
    let outputs = 0;
    let known: number[];
    if (answers instanceof Int32Array) known = [arena.copy(answers), arena.copy(start.answers as Int32Array), 0];
    else {
      const layer = newLayer(arena, seats, answers.cols);
      outputs = layer.width;
      known = [arena.zeroed(4 * answers.rows * outputs), layer.points, layer.pulls];
      writeRows(answers, known[0], asItIs);
      writeRows(start.answers as Matrix, layer.points, asItIs);
      this.targets = new Movable(arena, layer, seats, answers.cols);
      const { min, max } = columnStatistics(answers);
      this.targets.confine(min, max);
    }
    const marks = arena.reserve(4 * space.batchRows);
    const board = Uint32Array.of(
      ...[placed.points, placed.pulls, placed.width, seats, Number(space.learns)],
      ...[this.candidates.batch, this.candidates.lists, k, outputs, ...known],
      ...[arena.copy(weights), marks, ...[k, k, outputs, 1].map((each) => arena.reserve(4 * each * space.batchRows))],
    );
    this.at = { board: arena.copy(board), seatLabels: known[1], marks };
    this.put(start.points);
  }

  /** Sets the prototypes, from the data's units. */
  put(points: Matrix): void {
    const { space } = this;
    writeRows(points, space.stack.points, (value, j) => space.enter(value, j));
    space.placePrototypes();
  }

  read(): Seats {
    const { space, targets } = this;
    return {
      points: this.prototypes.read((value, j) => space.leave(value, j)),
      answers: targets ? targets.read(asItIs) : this.labels().slice(),
    };
  }

  /** The prototypes' classes, which may be changed. It lasts as long as the views of `heap()`. */
  labels(): Int32Array {
    return int32At(this.at.seatLabels, this.space.seats);
  }

  /**
   * The mean of -ln(floor + the share of a row that goes to its own class), or of the squared error. It also puts each
   * row's two nearest candidates first.
   */
  loss(rows: Int32Array, sharpness: number, floor: number): number {
    let total = 0;
    let weight = 0;
    for (const [first, count] of this.candidates.batches(rows)) {
      this.weigh(count, sharpness, floor, false);
      const marks = float32At(this.at.marks, count);
      for (let i = 0; i < count; i++) {
        total += this.weights[rows[first + i]] * (this.targets ? marks[i] : -log(floor + marks[i]));
        weight += this.weights[rows[first + i]];
      }
    }
    return total / (weight || 1);
  }

  /** Sets the pulls of the batch in hand: the gradient of its summed loss, over 2 x sharpness. */
  pull(count: number, sharpness: number, floor: number): void {
    const { seats, placed } = this.space;
    this.weigh(count, sharpness, floor, true);
    inHalves(seats, (4 * count * (placed.width + 16)) / seats, (kernels, first, own) =>
      kernels.pullPrototypes(this.at.board, count, first, own),
    );
  }

  descend(count: number, rate: number, done: number): void {
    this.momentumLeft *= 0.9;
    this.energyLeft *= 0.99;
    const pace: Pace = { done, fade: (1 - done) / (1 - this.momentumLeft), energyBias: 1 - this.energyLeft };
    this.space.learn(this.candidates.batch, count, pace);
    this.prototypes.descend(rate, pace);
    this.targets?.descend(TARGET_RATE, pace);
    this.space.placePrototypes();
  }

  /** The middle of these rows, in working units. */
  middleOf(rows: Int32Array): Float64Array {
    const { seats, stack, cols } = this.space;
    const middle = new Float64Array(cols);
    for (const [, count] of this.candidates.batches(rows)) {
      const cells = float32At(stack.points + 4 * seats * stack.width, count * stack.width);
      for (let i = 0; i < count; i++)
        for (let j = 0; j < cols; j++) middle[j] += cells[i * stack.width + j] / rows.length;
    }
    return middle;
  }

  private weigh(count: number, sharpness: number, floor: number, pull: boolean): void {
    inHalves(count, this.candidates.k * (this.space.placed.width + 40), (kernels, first, own) =>
      kernels.weigh(this.at.board, first, own, sharpness, floor, pull),
    );
  }
}
