import type { Matrix } from "../data/matrix.ts";
import { GrowingSet } from "./growing-set.ts";
import { pairDistances } from "./pair-distances.ts";

/** Twice a distance, squared, with far more room than its rounding error needs. */
const REACH = 4 + 1e-8;
/** A vectorised scan of all rows takes as long as measuring this share of them one by one. */
const SCAN_SHARE = 0.25;
/** Up to here the scan costs less than asking which rows are in reach. */
const MOST_SCANNED_COLS = 40;

/** Each row's nearest member of a changing subset. The caller keeps `owners` and `gaps` up to date. Use it with `using`. */
export class Cells implements Disposable {
  /** -1 where there is none. */
  readonly owners: Int32Array;
  /** The squared distance to the owner. */
  readonly gaps: Float64Array;
  /** By owner plus 1, so that a row without one finds 0 there and needs no branch. */
  private readonly toMember: Float64Array;
  private readonly newcomers: Int32Array;
  private readonly rows: Int32Array;
  private readonly distances: Float64Array;
  private all: GrowingSet | null = null;

  constructor(private readonly points: Matrix) {
    this.owners = new Int32Array(points.rows).fill(-1);
    this.gaps = new Float64Array(points.rows).fill(Number.POSITIVE_INFINITY);
    [this.toMember, this.distances] = [0, 1].map(() => new Float64Array(points.rows + 1));
    [this.newcomers, this.rows] = [0, 1].map(() => new Int32Array(points.rows));
  }

  /**
   * The rows that are nearer to `newcomer` than to their owner, or as near if it is the lower row, ascending.
   * The views last until the next call.
   */
  wonBy(newcomer: number, members: Int32Array): { rows: Int32Array; squaredDistances: Float64Array } {
    const { owners, gaps, rows, distances } = this;
    let near = this.points.cols > MOST_SCANNED_COLS ? this.listInReach(newcomer, members) : owners.length;
    if (near > SCAN_SHARE * owners.length) near = this.scan(newcomer);
    this.measure(rows.subarray(0, near), newcomer);
    let won = 0;
    for (let place = 0; place < near; place++) {
      const row = rows[place];
      if (distances[place] > gaps[row]) continue;
      if (distances[place] === gaps[row] && owners[row] >= 0 && owners[row] < newcomer) continue;
      rows[won] = row;
      distances[won++] = distances[place];
    }
    return { rows: rows.subarray(0, won), squaredDistances: distances.subarray(0, won) };
  }

  [Symbol.dispose](): void {
    this.all?.[Symbol.dispose]();
  }

  /** Lists the rows whose owner is within twice their gap of the newcomer, and returns how many they are. */
  private listInReach(newcomer: number, members: Int32Array): number {
    const { owners, gaps, toMember, rows, distances } = this;
    this.measure(members, newcomer);
    for (let place = 0; place < members.length; place++) toMember[members[place] + 1] = distances[place];
    let near = 0;
    for (let row = 0; row < owners.length; row++) {
      rows[near] = row;
      near += +(toMember[owners[row] + 1] <= REACH * gaps[row] + 1e-300);
    }
    return near;
  }

  /** Lists the rows that may be won, and returns how many they are. Squaring a root can miss by a rounding. */
  private scan(newcomer: number): number {
    const { gaps, rows } = this;
    this.all ??= GrowingSet.of(this.points);
    const roots = this.all.distancesFrom(this.points, newcomer);
    let near = 0;
    for (let row = 0; row < roots.length; row++) {
      if (roots[row] * roots[row] * (1 - 1e-12) <= gaps[row] + 1e-300) rows[near++] = row;
    }
    return near;
  }

  private measure(rows: Int32Array, newcomer: number): void {
    pairDistances(this.points, rows, this.points, this.newcomers.fill(newcomer, 0, rows.length), this.distances);
  }
}
