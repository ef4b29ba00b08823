import { countBelow, gather, groupIndices, indexOfLargest, sequence } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { Arena, int32At } from "../kernels/heap.ts";
import { type Bindings, bind, neighborKernels } from "../kernels/neighbor-search.ts";
import { POINT_GROUP } from "./blocked-scan.ts";
import { squaredDistancesTo } from "./distance.ts";
import { ResidentPoints } from "./resident-points.ts";
import { Rounding, slackBetween } from "./rounded-rows.ts";

/** Rows about one pivot, which lie together in the scanned set, ordered by their distance to it. */
interface Ball {
  pivot: number;
  first: number;
  gaps: Float64Array;
}

/** Some discs: the place of each centre, its squared radius and squared distance to a pivot, and its rows so far. */
interface Discs {
  places: Int32Array;
  limits: Float64Array;
  toPivot: Float64Array;
  sizes: Int32Array;
}

/** Far above the rounding error of a distance. Whatever comes closer to a bound than this is computed exactly. */
const SLACK = 1e-9;
const CELLS_PER_PAUSE = 1e8;
/** These queries and one ball stay in the cache together. */
const CELLS_PER_BATCH = 2 ** 15;

/** For every row, how many rows lie within a squared radius of it, itself included. */
export function* countWithin(points: Matrix, squaredRadius: number): Work<Int32Array> {
  using arena = new Arena();
  const tally = yield* within(0, 0.1, DiscTally.of(arena, points));
  return yield* within(
    0.1,
    1,
    tally.add(sequence(points.rows), () => squaredRadius, 0),
  );
}

/**
 * Counts, for every row, the discs that hold it. Made for discs that take in much of the data: the triangle inequality
 * counts or dismisses most rows of a ball without looking at them.
 */
export class DiscTally {
  private readonly bindings: Bindings;
  private readonly placeOf: Int32Array;
  private readonly batch: number;
  /** By place: what the scans have added, and where the runs that were counted whole begin and end. */
  private readonly scanned: number;
  private readonly steps: Int32Array;

  private constructor(
    arena: Arena,
    private readonly points: Matrix,
    private readonly balls: Ball[],
    private readonly rowAt: Int32Array,
  ) {
    const { rows, cols } = points;
    this.batch = Math.ceil(CELLS_PER_BATCH / cols);
    this.scanned = arena.zeroed(4 * (rows + POINT_GROUP));
    this.steps = new Int32Array(rows + 1);
    this.placeOf = new Int32Array(rows);
    for (let place = 0; place < rows; place++) this.placeOf[rowAt[place]] = place;
    const resident = new ResidentPoints(arena, pickRows(points, rowAt));
    // Rows that cannot be rounded all become 0, which leaves every pair to float64.
    const fits = resident.ordinary && resident.extent.farthest > 0;
    const rounding = new Rounding(resident, fits ? resident.extent.farthest : Number.POSITIVE_INFINITY);
    const rounded = rounding.round(arena, resident, POINT_GROUP, Math.ceil(cols / 2));
    const error = fits ? slackBetween(rounded, rounded) / 2 : Number.POSITIVE_INFINITY;
    this.bindings = {
      ...resident.bindings(),
      bindTally: [rounded.values, rounded.halves, this.scanned, rounding.factor, error],
    };
  }

  static *of(arena: Arena, points: Matrix): Work<DiscTally> {
    const { balls, rowAt } = yield* layOutBalls(points);
    return new DiscTally(arena, points, balls, rowAt);
  }

  /** Adds `change` to the count of every row in a disc about each of `centres`. Returns how many rows each disc holds. */
  *add(centres: Int32Array, squaredRadiusOf: (row: number) => number, change: number): Work<Int32Array> {
    const { points, batch } = this;
    const sizes = new Int32Array(centres.length);
    let cells = 0;
    for (let start = 0; start < centres.length; start += batch) {
      const rows = centres.subarray(start, start + batch);
      const queries = pickRows(points, rows);
      const limits = Float64Array.from(rows, squaredRadiusOf);
      const toPivot = new Float64Array(rows.length);
      const discs = { places: gather(this.placeOf, rows), limits, toPivot, sizes: sizes.subarray(start) };
      for (const ball of this.balls) {
        squaredDistancesTo(queries, points, ball.pivot, toPivot);
        cells += points.cols * (20 * rows.length + this.addInBall(ball, discs, change));
        if (cells < CELLS_PER_PAUSE) continue;
        cells = 0;
        yield start / centres.length;
      }
    }
    return sizes;
  }

  /** Writes every row's count. */
  read(counts: Int32Array): void {
    const { rowAt, steps } = this;
    const scanned = int32At(this.scanned, rowAt.length);
    for (let place = 0, whole = 0; place < rowAt.length; place++) {
      whole += steps[place];
      counts[rowAt[place]] = whole + scanned[place];
    }
  }

  clear(): void {
    this.steps.fill(0);
    int32At(this.scanned, this.rowAt.length).fill(0);
  }

  /** Returns how many pairs it compared. */
  private addInBall(
    { first, gaps }: Ball,
    { places, limits, toPivot: squaredGaps, sizes }: Discs,
    change: number,
  ): number {
    const { steps } = this;
    const { tallyRows } = neighborKernels();
    bind(this.bindings);
    const widest = gaps[gaps.length - 1];
    let pairs = 0;
    for (let query = 0; query < limits.length; query++) {
      const toPivot = Math.sqrt(squaredGaps[query]);
      const radius = Math.sqrt(limits[query]);
      const margin = SLACK * (toPivot + radius) + 1e-150;
      const trusted = toPivot + widest + radius < 1e150;
      const nearest = Math.abs(radius - toPivot) - margin;
      const from = !trusted ? 0 : nearest > widest ? gaps.length : countBelow(gaps, nearest);
      if (toPivot < radius) {
        sizes[query] += from;
        steps[first] += change;
        steps[first + from] -= change;
      }
      if (from === gaps.length) continue;
      const to = trusted ? countBelow(gaps, radius + toPivot + margin) : gaps.length;
      sizes[query] += tallyRows(places[query], limits[query], first + from, first + to, change);
      pairs += to - from;
    }
    return pairs;
  }
}

/** Each new pivot is the row farthest from those before it, which keeps the balls small. */
function* layOutBalls(points: Matrix): Work<{ balls: Ball[]; rowAt: Int32Array }> {
  const most = Math.ceil(Math.sqrt(points.rows) / 2);
  const gaps = squaredDistancesTo(points, points, 0);
  const ballOf = new Int32Array(points.rows);
  const pivots = [0];
  const distances = new Float64Array(points.rows);
  for (let pivot = indexOfLargest(gaps); pivots.length < most && gaps[pivot] > 0; pivot = indexOfLargest(gaps)) {
    squaredDistancesTo(points, points, pivot, distances);
    for (let row = 0; row < points.rows; row++) {
      if (distances[row] < gaps[row]) {
        gaps[row] = distances[row];
        ballOf[row] = pivots.length;
      }
    }
    yield pivots.push(pivot) / most;
  }
  const rowAt = new Int32Array(points.rows);
  let end = 0;
  const balls = groupIndices(ballOf, pivots.length).map((rows, ball) => {
    rowAt.set(
      rows.sort((a, b) => gaps[a] - gaps[b] || a - b),
      end,
    );
    end += rows.length;
    return { pivot: pivots[ball], first: end - rows.length, gaps: gather(gaps, rows).map(Math.sqrt) };
  });
  return { balls, rowAt };
}
