import type { Matrix } from "../../../data/matrix.ts";
import { GrowingSet } from "../../../neighbors/growing-set.ts";

const MOST_ROWS = 384;

/** The rows that lately showed a weight to do harm. They are likely to show the same of the next row. */
export class RecentSpoilers implements Disposable {
  readonly rows: number[] = [];
  readonly set: GrowingSet;
  private readonly isHeld: Uint8Array;
  private added = 0;

  constructor(private readonly points: Matrix) {
    this.set = new GrowingSet(points.cols);
    this.isHeld = new Uint8Array(points.rows);
  }

  /** Takes the place of the oldest. */
  add(row: number): void {
    if (this.isHeld[row]) return;
    const place = this.added++ % MOST_ROWS;
    if (place < this.rows.length) {
      this.isHeld[this.rows[place]] = 0;
      this.set.move(place, this.points, row);
    } else this.set.add(this.points, row, row);
    this.rows[place] = row;
    this.isHeld[row] = 1;
  }

  [Symbol.dispose](): void {
    this.set[Symbol.dispose]();
  }
}
