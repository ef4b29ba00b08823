import type { Matrix } from "../data/matrix.ts";
import { pairDistances } from "./pair-distances.ts";

/** Twice a distance, squared, with far more room than its rounding error needs. */
const REACH = 4 + 1e-8;

/** Each row's nearest member of a changing subset. The caller keeps `owners` and `gaps` up to date. */
export class Cells {
  /** -1 where there is none. */
  readonly owners: Int32Array;
  /** The squared distance to the owner. */
  readonly gaps: Float64Array;
  private readonly toMember: Float64Array;
  private readonly newcomers: Int32Array;
  private readonly rows: Int32Array;
  private readonly distances: Float64Array;

  constructor(private readonly points: Matrix) {
    this.owners = new Int32Array(points.rows).fill(-1);
    this.gaps = new Float64Array(points.rows).fill(Number.POSITIVE_INFINITY);
    [this.toMember, this.distances] = [0, 1].map(() => new Float64Array(points.rows));
    [this.newcomers, this.rows] = [0, 1].map(() => new Int32Array(points.rows));
  }

  /**
   * The rows that are nearer to `newcomer` than to their owner, or as near if it is the lower row, ascending. A row
   * whose owner is over twice its gap from the newcomer is not looked at. The views last until the next call.
   */
  wonBy(newcomer: number, members: Int32Array): { rows: Int32Array; squaredDistances: Float64Array } {
    const { owners, gaps, toMember, rows, distances } = this;
    this.measure(members, newcomer);
    for (let place = 0; place < members.length; place++) toMember[members[place]] = distances[place];
    let near = 0;
    for (let row = 0; row < owners.length; row++) {
      rows[near] = row;
      near += Number(owners[row] < 0 || toMember[owners[row]] <= REACH * gaps[row] + 1e-300);
    }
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

  private measure(rows: Int32Array, newcomer: number): void {
    pairDistances(this.points, rows, this.points, this.newcomers.fill(newcomer, 0, rows.length), this.distances);
  }
}
