import { gather } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { pickRows } from "../../../data/matrix.ts";
import type { NeighborLists } from "../../../neighbors/neighbor-lists.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import type { SettlingRule } from "./settling.ts";

/** Widens the triangle inequality by more than rounding can take from it. */
const SLACK = 1 + 1e-9;

/** Where each row stands towards the members of a growing subset. All distances are squared. */
export class Standings {
  /** The nearest member, the earlier among equals, and the distance to it. */
  readonly owners: Int32Array;
  readonly nearest: Float64Array;
  /** A new member farther than this from the row's owner cannot matter to the row. */
  readonly reach: Float64Array;
  readonly unsettled: Uint8Array;

  constructor(
    private readonly set: CanonicalSet,
    private readonly rule: SettlingRule,
  ) {
    this.owners = new Int32Array(set.rows).fill(set.rows);
    this.nearest = new Float64Array(set.rows).fill(Number.POSITIVE_INFINITY);
    this.reach = new Float64Array(set.rows).fill(Number.POSITIVE_INFINITY);
    this.unsettled = new Uint8Array(set.rows).fill(1);
  }

  /** A member owns itself and counts as settled. */
  enrol(member: number): void {
    this.owners[member] = member;
    this.unsettled[member] = 0;
  }

  meet(row: number, member: number, distance: number): void {
    const { owners, nearest } = this;
    if (distance < nearest[row] || (distance === nearest[row] && member < owners[row])) {
      owners[row] = member;
      nearest[row] = distance;
    }
    this.rule.meet(row, member, distance);
  }

  /** To be called once a row has met the new members. */
  judge(row: number): void {
    const nearest = this.nearest[row];
    const span = Math.sqrt(nearest) + Math.sqrt(this.rule.horizon(row, nearest, Number.POSITIVE_INFINITY));
    this.reach[row] = span * span * SLACK;
    this.unsettled[row] = this.rule.isSettled(row, nearest) ? 0 : 1;
  }

  /** Lets many rows meet many members (ascending) through the neighbour search, and judges them. */
  *meetAll(rows: Int32Array, members: Int32Array): Work<void> {
    const { set, rule } = this;
    const points = pickRows(set, members);
    const lists = yield* within(0, 0.8, neighborsOf(pickRows(set, rows), points, rule.depth + 1));
    // A list that may end before the last member that matters is asked for again, friends and enemies apart.
    const open = rows.filter((row, query) => {
      if (lists.k < members.length && !this.isComplete(row, lists, query)) return true;
      this.meetListed(row, members, lists, query);
      return false;
    });
    if (open.length > 0) {
      const queries = pickRows(set, open);
      const keys = { queryKeys: gather(set.labels, open), pointKeys: gather(set.labels, members) };
      for (const match of ["same", "other"] as const) {
        const found = yield* within(0.8, 1, neighborsOf(queries, points, rule.depth, { match, ...keys }));
        for (let query = 0; query < open.length; query++) this.meetListed(open[query], members, found, query);
      }
    }
    for (let at = 0; at < rows.length; at++) this.judge(rows[at]);
  }

  private isComplete(row: number, { k, squaredDistances }: NeighborLists, query: number): boolean {
    const last = squaredDistances[(query + 1) * k - 1];
    const nearest = Math.min(this.nearest[row], squaredDistances[query * k]);
    return last > this.rule.horizon(row, nearest, squaredDistances[query * k + this.rule.depth - 1]);
  }

  private meetListed(row: number, members: Int32Array, lists: NeighborLists, query: number): void {
    for (let place = query * lists.k; place < (query + 1) * lists.k && lists.rows[place] >= 0; place++) {
      this.meet(row, members[lists.rows[place]], lists.squaredDistances[place]);
    }
  }
}
