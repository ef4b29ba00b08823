import type { Work } from "../../../base/work.ts";
import { type Matrix, rowRange } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import type { GrowingSet } from "../../../neighbors/growing-set.ts";
import { emptyLists, type NeighborLists } from "../../../neighbors/neighbor-lists.ts";
import { RangeIndex } from "../../../neighbors/range-index.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { pairSeconds, searchSeconds } from "../../costs.ts";
import { challenge, type Strongest, similarityOf } from "./weighted-rows.ts";

const LIST_LENGTH = 12;
/** The next rows in line. In a table that is in some order, one of them is nearly as near as any. */
const WINDOW = 256;
/** With fewer rows left, or more columns, a tree saves nothing on a scan. */
const LEAST_INDEXED_ROWS = 4 * WINDOW;
const MOST_INDEXED_COLS = 96;
/** Putting a row into an index costs about as much as finding this many. */
const FINDS_PER_BUILT_ROW = 8;

/**
 * The rows that the first pass has not reached. All still weigh 1, so the strongest of them is simply the nearest.
 * Each row has a list of its nearest; once those have all been visited it takes a search, until the lists are renewed.
 */
export class Unvisited implements Disposable {
  /** The first of them. */
  start = 0;
  private lists: NeighborLists = emptyLists(0, 0);
  private listStart = 0;
  private scanned = 0;
  /** Of the rows from `indexStart` on, and how many rows it has returned that were visited since. */
  private index: RangeIndex | null = null;
  private indexStart = 0;
  private outdated = 0;

  /** `all` holds every row of `points`, in order. */
  constructor(
    private readonly points: Matrix,
    private readonly all: GrowingSet,
    private readonly maxDistance: number,
  ) {}

  get size(): number {
    return this.points.rows - this.start;
  }

  /** Whether the scans since the last renewal have cost more than another would. */
  get stale(): boolean {
    const { rows, cols } = this.points;
    const renewal = searchSeconds({ rows: this.size, cols, classes: 0 }, rows);
    return this.size > 0 && pairSeconds(this.scanned, cols) > 8 * renewal;
  }

  *renew(): Work<void> {
    const { points, start } = this;
    this.lists = yield* neighborsOf(points, start === 0 ? points : rowRange(points, start, points.rows), LIST_LENGTH);
    this.listStart = start;
    this.scanned = 0;
  }

  /** Replaces `strongest` if an unvisited row is stronger for `row`. Returns how many rows that took scanning. */
  compete(strongest: Strongest, row: number): number {
    if (this.size === 0) return 0;
    const { k, rows, squaredDistances } = this.lists;
    for (let place = row * k; place < (row + 1) * k; place++) {
      const other = this.listStart + rows[place];
      const strength = similarityOf(Math.sqrt(squaredDistances[place]), this.maxDistance);
      if (strength < strongest.strength) return 0;
      // The first is not always the strongest: distances a rounding apart give one strength, and the lower row wins.
      if (other >= this.start && other !== row) challenge(strongest, other, strength);
    }
    const indexed = this.size >= LEAST_INDEXED_ROWS && this.points.cols <= MOST_INDEXED_COLS;
    const compared = indexed
      ? this.scan(strongest, row, WINDOW) + this.search(strongest, row)
      : this.scan(strongest, row, this.size);
    this.scanned += compared;
    return compared;
  }

  [Symbol.dispose](): void {
    this.index?.[Symbol.dispose]();
    this.index = null;
  }

  private scan(strongest: Strongest, row: number, count: number): number {
    const distances = this.all.distancesFrom(this.points, row, this.start, this.start + count);
    for (let place = 0; place < distances.length; place++) {
      const strength = similarityOf(distances[place], this.maxDistance);
      if (strength > strongest.strength && this.start + place !== row)
        challenge(strongest, this.start + place, strength);
    }
    return count;
  }

  /** Only a row within the distance that the strongest so far stands for can beat it. */
  private search(strongest: Strongest, row: number): number {
    const { points, maxDistance } = this;
    if (!this.index || this.outdated > FINDS_PER_BUILT_ROW * this.size) {
      this[Symbol.dispose]();
      this.index = new RangeIndex(rowRange(points, this.start, points.rows));
      [this.indexStart, this.outdated] = [this.start, 0];
    }
    const radius = (1 - strongest.strength + 1e-12) * maxDistance;
    const near = this.index.within(points, row, radius * radius);
    for (let at = 0; at < near.length; at++) {
      const other = this.indexStart + near[at];
      if (other < this.start) this.outdated++;
      if (other < this.start || other === row) continue;
      challenge(strongest, other, similarityOf(Math.sqrt(squaredDistance(points, row, points, other)), maxDistance));
    }
    return WINDOW + 8 * near.length;
  }
}
