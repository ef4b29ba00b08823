import { gather } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { pickRows } from "../../../data/matrix.ts";
import type { NeighborLists } from "../../../neighbors/neighbor-lists.ts";
import { neighborsOfRows } from "../../../neighbors/search.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import type { SettlingRule } from "./settling.ts";

/** Widens the triangle inequality by more than rounding can take from it. */
const SLACK = 1 + 1e-9;
const MEMBER = -1;

/** Where each row stands towards the members of a growing subset. All distances are squared. */
export class Standings {
  /** The nearest member, the earlier among equals, and the distance to it. A member owns itself. */
  readonly owners: Int32Array;
  readonly nearest: Float64Array;
  readonly unsettled: Uint8Array;
  /** A member farther from a row than this cannot matter to it. */
  private readonly horizons: Float64Array;
  /** For each owner, 1 if one of its rows has changed. The last place is for rows without an owner. */
  private readonly changed: Uint8Array;

  constructor(
    private readonly set: CanonicalSet,
    private readonly rule: SettlingRule,
  ) {
    this.owners = new Int32Array(set.rows).fill(set.rows);
    this.nearest = new Float64Array(set.rows).fill(Number.POSITIVE_INFINITY);
    this.unsettled = new Uint8Array(set.rows).fill(1);
    this.horizons = this.nearest.slice();
    this.changed = new Uint8Array(set.rows + 1);
  }

  enrol(member: number): void {
    this.changed[this.owners[member]] = 1;
    this.owners[member] = member;
    this.unsettled[member] = 0;
    this.horizons[member] = MEMBER;
  }

  isMember(row: number): boolean {
    return this.horizons[row] === MEMBER;
  }

  /** A new member farther than this from the row's owner is beyond the row's horizon. */
  reachOf(row: number): number {
    const nearest = this.nearest[row];
    const horizon = this.horizons[row];
    const span = nearest === horizon ? 4 * nearest : (Math.sqrt(nearest) + Math.sqrt(horizon)) ** 2;
    return span * SLACK;
  }

  /** Whether a row of `owner` has changed since this was last asked. */
  takeChange(owner: number): boolean {
    const changed = this.changed[owner] === 1;
    this.changed[owner] = 0;
    return changed;
  }

  /** Returns how many of the pairs have a row outside the subset. */
  meetPairs(rows: Int32Array, members: Int32Array, distances: Float64Array): number {
    const { horizons } = this;
    let count = 0;
    for (let at = 0; at < rows.length; at++) {
      const horizon = horizons[rows[at]];
      if (horizon !== MEMBER) count++;
      if (distances[at] <= horizon) this.meet(rows[at], members[at], distances[at]);
    }
    return count;
  }

  /** Lets many rows meet many members (ascending) through the neighbour search. */
  *meetAll(rows: Int32Array, members: Int32Array): Work<void> {
    const { set, rule } = this;
    const points = pickRows(set, members);
    const lists = yield* within(0, 0.8, neighborsOfRows(set, rows, points, rule.depth + 1));
    // A list that may end before the last member that matters is asked for again, friends and enemies apart.
    const unsure: number[] = [];
    for (let query = 0; query < rows.length; query++) {
      if (lists.k < members.length && !this.isComplete(rows[query], lists, query)) unsure.push(rows[query]);
      else this.meetListed(rows[query], members, lists, query);
    }
    const open = Int32Array.from(unsure);
    if (open.length > 0) {
      const keys = { queryKeys: gather(set.labels, open), pointKeys: gather(set.labels, members) };
      for (const match of ["same", "other"] as const) {
        const found = yield* within(0.8, 1, neighborsOfRows(set, open, points, rule.depth, { match, ...keys }));
        for (let query = 0; query < open.length; query++) this.meetListed(open[query], members, found, query);
      }
    }
  }

  private isComplete(row: number, { k, squaredDistances }: NeighborLists, query: number): boolean {
    const last = squaredDistances[(query + 1) * k - 1];
    const nearest = Math.min(this.nearest[row], squaredDistances[query * k]);
    return last > this.rule.horizon(row, nearest, squaredDistances[query * k + this.rule.depth - 1]);
  }

  private meetListed(row: number, members: Int32Array, lists: NeighborLists, query: number): void {
    for (let place = query * lists.k; place < (query + 1) * lists.k && lists.rows[place] >= 0; place++) {
      const distance = lists.squaredDistances[place];
      if (distance <= this.horizons[row]) this.meet(row, members[lists.rows[place]], distance);
    }
  }

  private meet(row: number, member: number, distance: number): void {
    const { owners, nearest, rule } = this;
    this.changed[owners[row]] = 1;
    if (distance < nearest[row] || (distance === nearest[row] && member < owners[row])) {
      owners[row] = member;
      nearest[row] = distance;
    }
    rule.meet(row, member, distance);
    this.horizons[row] = rule.horizon(row, nearest[row], Number.POSITIVE_INFINITY);
    this.unsettled[row] = rule.isSettled(row, nearest[row]) ? 0 : 1;
  }
}
