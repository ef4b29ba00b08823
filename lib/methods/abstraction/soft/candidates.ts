import type { Work } from "../../../base/work.ts";
import { type Matrix, stackRows } from "../../../data/matrix.ts";
import { type Arena, int32At } from "../../../kernels/heap.ts";
import { inHalves } from "../../../kernels/sidekick.ts";
import { softPrototypeKernels } from "../../../kernels/soft-prototypes.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { asItIs, padded, readRows, type Space } from "./space.ts";

/** From this many prototypes on, an index beats comparing a row with each. */
const SEATS_WORTH_AN_INDEX = 1500;
/** For each half of a batch: more than any `k` needs, and a cache line apart. */
const SCRATCH_BYTES = 256;
const BATCHES_PER_PAUSE = 16;

/** Roughly what finding one row's candidates costs, in multiplications. */
export function searchEffort(seats: number, axes: number): number {
  return Math.min(seats, SEATS_WORTH_AN_INDEX * Math.max(1, Math.sqrt(seats / SEATS_WORTH_AN_INDEX))) * (axes + 8);
}

/** For each row, the few prototypes that share it. Nearly all of a softmax sits on the nearest. */
export class Candidates {
  /** `k` for each row, nearest first and filled up with -1. */
  readonly lists: number;
  /** The rows of the batch in hand. */
  readonly batch: number;
  private readonly at: Record<"across" | "norms" | "dots" | "scratch", number>;

  constructor(
    arena: Arena,
    private readonly space: Space,
    readonly k: number,
  ) {
    const seats = padded(space.seats);
    this.lists = arena.reserve(4 * k * space.rows);
    this.batch = arena.reserve(4 * space.batchRows);
    this.at = {
      across: arena.zeroed(4 * seats * space.placed.width),
      norms: arena.copy(new Float32Array(seats).fill(Number.POSITIVE_INFINITY)),
      dots: arena.reserve(seats < SEATS_WORTH_AN_INDEX ? 4 * seats * padded(space.batchRows) : 0),
      scratch: arena.reserve(2 * SCRATCH_BYTES),
    };
  }

  /** It lasts as long as the views of `heap()`. */
  all(): Int32Array {
    return int32At(this.lists, this.k * this.space.rows);
  }

  /** Places one batch after the other, and gives the place in `rows` at which each starts and its size. */
  *batches(rows: Int32Array): Generator<[first: number, count: number]> {
    const { space, batch } = this;
    for (let first = 0; first < rows.length; first += space.batchRows) {
      const count = Math.min(space.batchRows, rows.length - first);
      int32At(batch, count).set(rows.subarray(first, first + count));
      space.placeRows(batch, count);
      yield [first, count];
    }
  }

  /** Past the second, it may leave out those whose squared distance exceeds the nearest's by `reach`. */
  *find(rows: Int32Array, reach: number): Work<void> {
    const { space, at, k } = this;
    const { points, width } = space.placed;
    const seats = padded(space.seats);
    if (seats >= SEATS_WORTH_AN_INDEX) return yield* this.lookUp(rows);
    const { transpose, rowDots } = softPrototypeKernels();
    transpose(points, space.seats, width, at.across, seats);
    rowDots(points, points, space.seats, width, at.norms);
    for (const [first, count] of this.batches(rows)) {
      inHalves(count, searchEffort(seats, width), ({ multiply, listCandidates }, from, own) => {
        const dots = at.dots + 4 * from * seats;
        multiply(points + 4 * (space.seats + from) * width, width, 1, at.across, own, width, seats, dots);
        const scratch = at.scratch + Math.sign(from) * SCRATCH_BYTES;
        listCandidates(dots, at.norms, seats, this.batch + 4 * from, own, k, reach, this.lists, scratch);
      });
      if (first % (BATCHES_PER_PAUSE * space.batchRows) === 0) yield first / rows.length;
    }
  }

  private *lookUp(rows: Int32Array): Work<void> {
    const { k, space } = this;
    const { points, width } = space.placed;
    const read = (first: number, count: number): Matrix => readRows(points + 4 * first * width, count, width, asItIs);
    const queries = stackRows(Array.from(this.batches(rows), ([, count]) => read(space.seats, count)));
    const found = yield* neighborsOf(queries, read(0, space.seats), k);
    const lists = this.all();
    for (let i = 0; i < rows.length; i++) lists.set(found.rows.subarray(i * k, (i + 1) * k), rows[i] * k);
  }
}
