import { gather, groupIndices, sequence } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows, rowRange, zeros } from "../../../data/matrix.ts";
import { squaredDistancesTo } from "../../../neighbors/distance.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import type { Cell } from "./cell.ts";
import type { SettlingRule } from "./settling.ts";
import { SkipRule } from "./skip-rule.ts";
import { Standings } from "./standings.ts";

/** A subset that only grows, with the cell of each member. Rows are only ever compared with new members. */
export class GrowingSubset {
  /** In order of entry. */
  readonly cells: Cell[] = [];
  readonly standings: Standings;
  unsettled: number;
  /** Every row outside the subset against every new member. */
  distances = 0;
  private readonly skipRule: SkipRule;
  /** For each member, its place in `cells`. */
  private readonly placeOf: Int32Array;
  /** The members' values in order of entry, with room for more, and scratch for the distances to them. */
  private memberPoints: Matrix;
  private readonly memberGaps: Float64Array;
  /** The rows that change cell in this round. */
  private readonly moving: Int32Array;
  private movingCount = 0;

  constructor(
    private readonly set: CanonicalSet,
    rule: SettlingRule,
  ) {
    this.standings = new Standings(set, rule);
    this.skipRule = new SkipRule(set, this.standings);
    this.unsettled = set.rows;
    this.placeOf = new Int32Array(set.rows);
    this.memberPoints = zeros(0, set.cols);
    this.memberGaps = new Float64Array(set.rows);
    this.moving = new Int32Array(set.rows);
  }

  /** Those of `distances` that the triangle inequality ruled out. */
  get skipped(): number {
    return this.distances - this.skipRule.compared;
  }

  get progress(): number {
    return this.cells.length / (this.cells.length + this.unsettled);
  }

  members(): Int32Array {
    return Int32Array.from(this.cells, ({ member }) => member);
  }

  /** `rows` must be distinct and not members yet. */
  *add(rows: Int32Array): Work<void> {
    const { set, cells, standings, progress } = this;
    this.distances += (set.rows - cells.length - rows.length) * rows.length;
    for (const row of rows) standings.enrol(row);
    const affected = cells.length === 0 ? [cellOfAll(set.rows)] : this.cellsInReach(rows);
    yield* within(progress, progress, this.skipRule.introduce(rows.toSorted(), affected));
    for (const cell of affected) if (cell.member < 0 || standings.takeChange(cell.member)) this.review(cell);
    this.openCells(rows);
  }

  /** A single newcomer is measured against all members in one sweep. Several are left to the skip rule. */
  private cellsInReach(newcomers: Int32Array): Cell[] {
    const { cells, memberGaps } = this;
    if (newcomers.length > 1) return cells;
    squaredDistancesTo(rowRange(this.memberPoints, 0, cells.length), this.set, newcomers[0], memberGaps);
    const near: Cell[] = [];
    for (let place = 0; place < cells.length; place++)
      if (memberGaps[place] <= cells[place].reach) near.push(cells[place]);
    return near;
  }

  /** Drops new members from the cell, notes the rows that have a new owner, and sums up the rest. */
  private review(cell: Cell): void {
    const { standings, moving } = this;
    const { owners, unsettled } = standings;
    const { rows, reaches, member } = cell;
    let size = 0;
    let open = 0;
    let farthest = -1;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (owners[row] === member) {
        const reach = standings.reachOf(row);
        if (reach > farthest) farthest = reach;
        open += unsettled[row];
        reaches[size] = reach;
        rows[size++] = row;
      } else if (owners[row] !== row) moving[this.movingCount++] = row;
    }
    // Copies let go of the large arrays that the first cells start with.
    const isMostlyEmpty = 2 * size * rows.BYTES_PER_ELEMENT < rows.buffer.byteLength;
    cell.rows = isMostlyEmpty ? rows.slice(0, size) : rows.subarray(0, size);
    cell.reaches = isMostlyEmpty ? reaches.slice(0, size) : reaches;
    cell.reach = farthest;
    this.unsettled += open - cell.unsettled;
    cell.unsettled = open;
  }

  private openCells(members: Int32Array): void {
    const { set, placeOf, cells, standings } = this;
    const first = cells.length;
    if (first + members.length > this.memberPoints.rows) {
      const larger = zeros(Math.min(set.rows, 2 * (first + members.length)), set.cols);
      larger.values.set(this.memberPoints.values);
      this.memberPoints = larger;
    }
    pickRows(set, members, this.memberPoints.values.subarray(first * set.cols));
    for (let place = 0; place < members.length; place++) placeOf[members[place]] = place;
    const moved = this.moving.subarray(0, this.movingCount);
    this.movingCount = 0;
    const groups = groupIndices(gather(placeOf, gather(standings.owners, moved)), members.length);
    for (const [place, member] of members.entries()) {
      const rows = gather(moved, groups[place]);
      const cell = { member, rows, reaches: new Float64Array(rows.length), reach: -1, unsettled: 0 };
      standings.takeChange(member);
      this.review(cell);
      cells.push(cell);
    }
  }
}

/** Before the first member, all rows wait in a cell without one. */
function cellOfAll(rows: number): Cell {
  const reach = Number.POSITIVE_INFINITY;
  return { member: -1, rows: sequence(rows), reaches: new Float64Array(rows).fill(reach), reach, unsettled: rows };
}
