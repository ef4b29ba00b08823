import { gather, groupIndices, indicesWhere, sequence } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { squaredDistance, squaredDistancesTo } from "../../../neighbors/distance.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import type { SettlingRule } from "./settling.ts";
import { Standings } from "./standings.ts";

/** The most distances that one row may cost in a round. Past that the neighbour search is faster than the skip rule. */
const DISTANCES_PER_ROW = 24;
const NUMBERS_BETWEEN_PAUSES = 4e6;

/** A member and the other rows that are nearest to it. */
export interface Cell {
  readonly member: number;
  rows: Int32Array;
  /** How many of the rows are unsettled. */
  unsettled: number;
  /** The largest reach of the rows. */
  reach: number;
}

interface Newcomers {
  rows: Int32Array;
  points: Matrix;
  /** Scratch for the distance of each from a cell's member. */
  gaps: Float64Array;
}

/**
 * A subset that only grows, with the cell of each member. Rows are compared with new members only, and by the
 * triangle inequality not with those too far from their owner (Angiulli, section 3.2). That changes no result.
 */
export class GrowingSubset {
  /** In order of entry. */
  readonly cells: Cell[] = [];
  readonly standings: Standings;
  unsettled: number;
  /** Every other row against every new member, and how many of those pairs the triangle inequality ruled out. */
  distances = 0;
  skipped = 0;
  private work = 0;
  /** Before the first member, all rows wait in a cell without one. */
  private readonly waiting: Cell;
  /** Rows put by for the neighbour search, and later in the round those that change cell. */
  private readonly queue: Int32Array;
  private queued = 0;
  private readonly closest = new Int32Array(DISTANCES_PER_ROW + 1);
  private readonly cellOf: Int32Array;

  constructor(
    private readonly set: CanonicalSet,
    rule: SettlingRule,
  ) {
    this.standings = new Standings(set, rule);
    this.unsettled = set.rows;
    this.waiting = { member: -1, rows: sequence(set.rows), unsettled: set.rows, reach: Number.POSITIVE_INFINITY };
    this.queue = new Int32Array(set.rows);
    this.cellOf = new Int32Array(set.rows);
  }

  members(): Int32Array {
    return Int32Array.from(this.cells, ({ member }) => member);
  }

  unsettledRows(): Int32Array {
    const { unsettled } = this.standings;
    return indicesWhere(unsettled.length, (row) => unsettled[row] === 1);
  }

  /** `rows` must be distinct and not members yet. */
  *add(rows: Int32Array): Work<void> {
    const { set, cells } = this;
    const progress = cells.length / (cells.length + this.unsettled);
    const sorted = rows.toSorted();
    const newcomers = { rows: sorted, points: pickRows(set, sorted), gaps: new Float64Array(rows.length) };
    for (const row of rows) this.standings.enrol(row);
    const pairs = (set.rows - cells.length - rows.length) * rows.length;
    this.distances += pairs;
    this.skipped += pairs;

    const old = cells.length === 0 ? [this.waiting] : cells;
    const touched: Cell[] = [];
    for (let next = 0; next < old.length; ) {
      next = this.compareSome(old, next, newcomers, touched);
      if (this.work * (set.cols + 4) < NUMBERS_BETWEEN_PAUSES) continue;
      this.work = 0;
      yield progress;
    }
    if (this.queued > 0) {
      this.skipped -= this.queued * rows.length;
      yield* within(progress, progress, this.standings.meetAll(this.queue.subarray(0, this.queued), sorted));
      this.queued = 0;
    }
    for (const cell of touched) this.review(cell);
    this.openCells(rows);
  }

  /** Compares cells with the newcomers until a pause is due. Returns the first cell left. */
  private compareSome(cells: Cell[], from: number, newcomers: Newcomers, touched: Cell[]): number {
    const allowance = NUMBERS_BETWEEN_PAUSES / (this.set.cols + 4);
    let next = from;
    do {
      const cell = cells[next++];
      if (cell.rows.length > 0 && this.compare(cell, newcomers)) touched.push(cell);
    } while (next < cells.length && this.work < allowance);
    return next;
  }

  /** Returns whether any row of the cell may have changed. */
  private compare(cell: Cell, newcomers: Newcomers): boolean {
    const { set, standings, closest } = this;
    const { owners, reach } = standings;
    const { rows } = cell;
    const { gaps, points } = newcomers;
    const tooSmall = points.rows > DISTANCES_PER_ROW * rows.length;
    const count = tooSmall ? 0 : this.findClosest(cell, newcomers);
    if (count === 0 && !tooSmall) return false;
    const crowdedAt = count > DISTANCES_PER_ROW ? gaps[closest[DISTANCES_PER_ROW]] : Number.NaN;
    let compared = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const limit = reach[row];
      if ((!tooSmall && gaps[closest[0]] > limit) || owners[row] === row) continue;
      if (tooSmall || crowdedAt <= limit) {
        this.queue[this.queued++] = row;
        continue;
      }
      for (let place = 0; place < count && gaps[closest[place]] <= limit; place++, compared++) {
        standings.meet(row, newcomers.rows[closest[place]], squaredDistance(set, row, points, closest[place]));
      }
      standings.judge(row);
    }
    this.skipped -= compared;
    this.work += compared + rows.length / 4;
    return true;
  }

  /** Lists in `closest` the newcomers within the cell's reach, nearest first, as many as fit. */
  private findClosest(cell: Cell, { points, gaps }: Newcomers): number {
    const { closest } = this;
    if (cell.member >= 0) squaredDistancesTo(points, this.set, cell.member, gaps);
    this.work += gaps.length;
    let count = 0;
    for (let newcomer = 0; newcomer < gaps.length; newcomer++) {
      const gap = gaps[newcomer];
      if (gap > cell.reach || (count === closest.length && gap >= gaps[closest[count - 1]])) continue;
      let place = count < closest.length ? count++ : count - 1;
      for (; place > 0 && gap < gaps[closest[place - 1]]; place--) closest[place] = closest[place - 1];
      closest[place] = newcomer;
    }
    return count;
  }

  /** Drops new members from the cell, queues the rows that have a new owner, and sums up the rest. */
  private review(cell: Cell): void {
    const { owners, reach, unsettled } = this.standings;
    const { rows, member } = cell;
    let size = 0;
    let open = 0;
    let farthest = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (owners[row] === member) {
        rows[size++] = row;
        open += unsettled[row];
        if (reach[row] > farthest) farthest = reach[row];
      } else if (owners[row] !== row) this.queue[this.queued++] = row;
    }
    this.unsettled += open - cell.unsettled;
    // A copy lets go of the large arrays that the first cells start with.
    if (size < rows.length) cell.rows = rows.slice(0, size);
    cell.unsettled = open;
    cell.reach = farthest;
  }

  private openCells(members: Int32Array): void {
    const { cellOf, cells } = this;
    const { owners } = this.standings;
    const moved = this.queue.subarray(0, this.queued);
    this.queued = 0;
    members.forEach((member, place) => {
      cellOf[member] = place;
    });
    const groups = groupIndices(
      moved.map((row) => cellOf[owners[row]]),
      members.length,
    );
    members.forEach((member, place) => {
      const cell = { member, rows: gather(moved, groups[place]), unsettled: 0, reach: 0 };
      this.review(cell);
      cells.push(cell);
    });
  }
}
