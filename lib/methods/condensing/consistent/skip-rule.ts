import type { Work } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { squaredDistancesTo } from "../../../neighbors/distance.ts";
import { pairDistances } from "../../../neighbors/pair-distances.ts";
import type { Cell } from "./cell.ts";
import type { Standings } from "./standings.ts";

/** The most distances that one row may cost in a round. Past that the neighbour search is faster than the skip rule. */
const DISTANCES_PER_ROW = 24;
const PAIRS_PER_BATCH = 1024;
const NUMBERS_BETWEEN_PAUSES = 4e6;

interface Newcomers {
  rows: Int32Array;
  points: Matrix;
  /** Scratch for the squared distance of each from a cell's member. */
  gaps: Float64Array;
}

/**
 * Lets the rows of cells meet new members, but by the triangle inequality not those too far from the cell's member
 * (Angiulli, section 3.2). That changes no result.
 */
export class SkipRule {
  /** The pairs of a row and a new member that were not ruled out. */
  compared = 0;
  private work = 0;
  /** The pairs that wait to be measured. */
  private readonly pairRows = new Int32Array(PAIRS_PER_BATCH + DISTANCES_PER_ROW);
  private readonly pairMembers = new Int32Array(this.pairRows.length);
  private readonly pairGaps = new Float64Array(this.pairRows.length);
  private pairs = 0;
  /** The rows that are left to the neighbour search. */
  private readonly crowded: Int32Array;
  private crowdedCount = 0;
  /** The newcomers within reach of the current cell, nearest first, as many as fit, and their squared distances. */
  private readonly closest = new Int32Array(DISTANCES_PER_ROW + 1);
  private readonly closestGaps = new Float64Array(DISTANCES_PER_ROW + 1);

  constructor(
    private readonly points: Matrix,
    private readonly standings: Standings,
  ) {
    this.crowded = new Int32Array(points.rows);
  }

  /** `members` must be ascending. */
  *introduce(members: Int32Array, cells: readonly Cell[]): Work<void> {
    const newcomers = { rows: members, points: pickRows(this.points, members), gaps: new Float64Array(members.length) };
    const allowance = NUMBERS_BETWEEN_PAUSES / (this.points.cols + 4);
    for (let next = 0; next < cells.length; ) {
      while (next < cells.length && this.work < allowance) this.visit(cells[next++], newcomers);
      if (this.work < allowance) break;
      this.work = 0;
      yield next / cells.length;
    }
    this.measurePairs();
    const crowded = this.crowded.subarray(0, this.crowdedCount);
    this.crowdedCount = 0;
    this.compared += crowded.length * members.length;
    if (crowded.length > 0) yield* this.standings.meetAll(crowded, members);
  }

  private visit(cell: Cell, newcomers: Newcomers): void {
    const { closest, closestGaps, pairRows, pairMembers } = this;
    const { rows, reaches } = cell;
    if (newcomers.rows.length > DISTANCES_PER_ROW * rows.length) {
      for (let at = 0; at < rows.length; at++) this.putBy(rows[at]);
      return;
    }
    const count = this.findClosest(cell, newcomers);
    if (count === 0) return;
    const nearestGap = closestGaps[0];
    for (let at = 0; at < rows.length; at++) {
      const reach = reaches[at];
      if (nearestGap > reach) continue;
      if (count > DISTANCES_PER_ROW && closestGaps[DISTANCES_PER_ROW] <= reach) {
        this.putBy(rows[at]);
        continue;
      }
      let pairs = this.pairs;
      for (let place = 0; place < count && closestGaps[place] <= reach; place++, pairs++) {
        pairRows[pairs] = rows[at];
        pairMembers[pairs] = closest[place];
      }
      this.pairs = pairs;
      if (pairs >= PAIRS_PER_BATCH) this.measurePairs();
    }
  }

  private putBy(row: number): void {
    if (!this.standings.isMember(row)) this.crowded[this.crowdedCount++] = row;
  }

  private findClosest({ member, reach }: Cell, { rows, points, gaps }: Newcomers): number {
    const { closest, closestGaps } = this;
    if (member >= 0) squaredDistancesTo(points, this.points, member, gaps);
    this.work += gaps.length;
    let count = 0;
    for (let newcomer = 0; newcomer < gaps.length; newcomer++) {
      const gap = gaps[newcomer];
      if (gap > reach || (count === closest.length && gap >= closestGaps[count - 1])) continue;
      let place = count < closest.length ? count++ : count - 1;
      for (; place > 0 && gap < closestGaps[place - 1]; place--) {
        closest[place] = closest[place - 1];
        closestGaps[place] = closestGaps[place - 1];
      }
      closest[place] = rows[newcomer];
      closestGaps[place] = gap;
    }
    return count;
  }

  private measurePairs(): void {
    const { points, pairMembers, pairGaps, pairs } = this;
    const rows = this.pairRows.subarray(0, pairs);
    pairDistances(points, rows, points, pairMembers, pairGaps);
    this.compared += this.standings.meetPairs(rows, pairMembers, pairGaps);
    this.work += pairs;
    this.pairs = 0;
  }
}
