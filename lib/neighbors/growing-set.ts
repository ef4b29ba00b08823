import type { Matrix } from "../data/matrix.ts";
import { exactScanKernels, PANEL_ROWS } from "../kernels/exact-scan.ts";
import { Arena, float64At, heap } from "../kernels/heap.ts";

/** The nearest entry so far. `improve` updates it in place, since it is called once for every row. */
export interface Nearest {
  /** -1 while there is none. */
  rank: number;
  squaredDistance: number;
}

/**
 * Rows that are added and moved between searches, which no tree would keep up with. Each entry has a rank of the
 * caller's choosing, which names it and settles equal distances. Use it with `using`.
 */
export class GrowingSet implements Disposable {
  size = 0;
  private arena = new Arena();
  private capacity = 0;
  private panels = 0;
  private ranks = 0;
  private row = 0;
  private scratch = 0;

  /** `rows` is the room to start with. */
  constructor(
    private readonly cols: number,
    rows = 0,
  ) {
    this.grow(rows);
  }

  /** All rows of `points`, each ranked by its number. */
  static of(points: Matrix): GrowingSet {
    const set = new GrowingSet(points.cols, points.rows);
    try {
      for (let row = 0; row < points.rows; row++) set.add(points, row, row);
    } catch (error) {
      set[Symbol.dispose]();
      throw error;
    }
    return set;
  }

  add(from: Matrix, row: number, rank: number): void {
    if (this.size === this.capacity) this.grow(2 * this.capacity);
    this.replace(this.size++, from, row, rank);
  }

  /** Puts another row, with a rank of its own, in the place of an entry. */
  replace(entry: number, from: Matrix, row: number, rank: number): void {
    heap().i32[this.ranks / 4 + entry] = rank;
    this.move(entry, from, row);
  }

  /** Gives new values to the entry that was added at that place. */
  move(entry: number, from: Matrix, row: number): void {
    exactScanKernels().storeEntry(this.panels, this.cols, entry, this.stage(from, row));
  }

  /** Replaces `nearest` if an entry from `firstEntry` on is nearer to the row, or as near and of lower rank. */
  improve(nearest: Nearest, from: Matrix, row: number, firstEntry = 0): void {
    if (firstEntry >= this.size) return;
    const { panels, ranks, cols, size, scratch } = this;
    const query = this.stage(from, row);
    const limit = nearest.rank < 0 ? Number.POSITIVE_INFINITY : nearest.squaredDistance;
    const entry = exactScanKernels().nearestEntry(
      panels,
      ranks,
      cols,
      firstEntry,
      size,
      query,
      limit,
      nearest.rank,
      scratch,
    );
    if (entry < 0) return;
    nearest.rank = heap().i32[ranks / 4 + entry];
    nearest.squaredDistance = heap().f64[scratch / 8];
  }

  /** True distances from a row to a run of entries. The view lasts until the next call, allocation or `yield`. */
  distancesFrom(from: Matrix, row: number, first = 0, end = this.size): Float64Array {
    exactScanKernels().entryDistances(this.panels, this.cols, first, end, this.stage(from, row), this.scratch);
    return float64At(this.scratch + 8 * first, end - first);
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }

  private stage({ values }: Matrix, row: number): number {
    const { f64 } = heap();
    for (let j = 0, to = this.row / 8, from = row * this.cols; j < this.cols; j++) f64[to + j] = values[from + j];
    return this.row;
  }

  private grow(rows: number): void {
    using _outgrown = this.arena;
    const { capacity, panels, ranks, cols } = this;
    this.arena = new Arena();
    this.capacity = PANEL_ROWS * Math.max(4, Math.ceil(rows / PANEL_ROWS));
    this.panels = this.arena.zeroed(8 * this.capacity * cols);
    this.ranks = this.arena.reserve(4 * this.capacity);
    this.row = this.arena.reserve(8 * cols);
    this.scratch = this.arena.reserve(8 * this.capacity);
    heap().bytes.copyWithin(this.panels, panels, panels + 8 * capacity * cols);
    heap().bytes.copyWithin(this.ranks, ranks, ranks + 4 * capacity);
  }
}
