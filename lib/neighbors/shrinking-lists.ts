import { gather, indicesWhere, marksOf } from "../base/indices.ts";
import type { Work } from "../base/work.ts";
import { type Matrix, pickRows, zeros } from "../data/matrix.ts";
import { squaredDistancesTo } from "./distance.ts";
import { neighborsOfRows } from "./search.ts";

const LEAST_WIDTH = 24;

/**
 * Every row's `k` nearest members, itself left out, while members are removed one at a time. Each list has spare
 * places, which `prepare` fills in a batch search. A list that runs out all the same is filled by a scan.
 */
export class ShrinkingLists {
  private readonly width: number;
  private readonly lists: Int32Array;
  private readonly lengths: Int32Array;
  private readonly isMember: Uint8Array;
  /** The members as they were at the last `prepare`. */
  private members: Int32Array;
  private memberPoints: Matrix;
  private readonly scanned: Float64Array;
  size: number;

  /** `members` is ascending. No list can be read before the first `prepare`. */
  constructor(
    private readonly points: Matrix,
    members: Int32Array,
    private readonly k: number,
  ) {
    this.width = Math.min(members.length, ShrinkingLists.widthFor(k));
    this.lists = new Int32Array(points.rows * this.width);
    this.lengths = new Int32Array(points.rows);
    this.isMember = marksOf(points.rows, members);
    this.members = members;
    this.memberPoints = zeros(members.length, points.cols);
    this.scanned = new Float64Array(members.length);
    this.size = members.length;
  }

  static widthFor(k: number): number {
    return Math.max(LEAST_WIDTH, 2 * k);
  }

  has(row: number): boolean {
    return this.isMember[row] === 1;
  }

  remove(member: number): void {
    this.isMember[member] = 0;
    this.size--;
  }

  /** Lengthens the lists that would run out if all of `leaving` were removed. */
  *prepare(leaving: Int32Array): Work<void> {
    const { points, lists, lengths, width } = this;
    const staying = this.isMember.slice();
    for (const row of leaving) staying[row] = 0;
    const short = indicesWhere(points.rows, (row) => {
      let safe = 0;
      for (let at = row * width, end = at + lengths[row]; at < end && safe < this.k; at++) safe += staying[lists[at]];
      return safe < this.k;
    });
    this.members = this.members.filter((row) => this.has(row));
    this.memberPoints = pickRows(points, this.members, this.memberPoints.values);
    if (short.length === 0) return;
    const found = yield* neighborsOfRows(points, short, this.memberPoints, width + 1);
    for (const [query, row] of short.entries()) {
      lengths[row] = 0;
      for (let at = query * found.k; at < (query + 1) * found.k && lengths[row] < width; at++) {
        const member = this.members[found.rows[at]];
        if (member !== row) lists[row * width + lengths[row]++] = member;
      }
    }
  }

  /** Nearest first; fewer than `k` only if there are no more. The view lasts until the next call. */
  nearest(row: number): Int32Array {
    const { lists, lengths, isMember } = this;
    const first = row * this.width;
    let end = first;
    for (let at = first; at < first + lengths[row]; at++) if (isMember[lists[at]]) lists[end++] = lists[at];
    lengths[row] = end - first;
    if (lengths[row] < Math.min(this.k, this.size - isMember[row])) this.scan(row);
    return lists.subarray(first, first + Math.min(this.k, lengths[row]));
  }

  private scan(row: number): void {
    const { members, width, isMember } = this;
    const distances = squaredDistancesTo(this.memberPoints, this.points, row, this.scanned);
    const best = new Int32Array(width);
    let count = 0;
    for (let place = 0; place < members.length; place++) {
      if (count === width && distances[place] >= distances[best[width - 1]]) continue;
      if (!isMember[members[place]] || members[place] === row) continue;
      let at = count < width ? count++ : width - 1;
      for (; at > 0 && distances[place] < distances[best[at - 1]]; at--) best[at] = best[at - 1];
      best[at] = place;
    }
    this.lists.set(gather(members, best.subarray(0, count)), row * width);
    this.lengths[row] = count;
  }
}
