import { gather, indicesWhere } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { LabelledRows } from "../../data/dataset.ts";
import { pickRows } from "../../data/matrix.ts";
import { GrowingSet, type Nearest } from "../../neighbors/growing-set.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import type { Context } from "../method.ts";

export interface HartOptions {
  /** The rows, in the order that they are visited. */
  order: Int32Array;
  /** 1 for each row that is a member from the start. Without any, the first row is. */
  seeded?: Uint8Array | null;
  maxPasses: number;
  frame?: Context["frame"];
}

export interface HartSubset {
  /** Ascending. */
  kept: Int32Array;
  /** The size of the subset at every visit of a row. */
  distances: number;
  passes: number;
}

/** Members that a row may lag behind before a batch search is quicker than comparing it with each. */
const MOST_LAG = 320;
const LEAST_BATCH = 512;

/**
 * Hart's rule: go through the rows, and add at once each one whose nearest member has another class. Each row
 * remembers its nearest member, and is compared only with the members added since. Equal distances go to the lowest row.
 */
export function* hartSubset(data: LabelledRows, { order, seeded, maxPasses, frame }: HartOptions): Work<HartSubset> {
  using store = new Store(data);
  for (const row of indicesWhere(seeded?.length ?? 0, (index) => seeded?.[index] === 1)) store.add(row);
  let passes = 0;
  const onAdd = (): void =>
    frame?.(() => ({
      caption: `Pass ${passes + 1}: ${countOf(store.members.length, "row")} kept, the last because it was misclassified`,
      kept: Int32Array.from(store.members).sort(),
    }));
  for (let sizeBefore = -1; sizeBefore < store.members.length && passes < maxPasses; passes++) {
    sizeBefore = store.members.length;
    for (let first = 0; first < data.rows; ) {
      const progress = maxPasses === 1 ? first / data.rows : 1 - (1 - first / data.rows / 2) / 2 ** passes;
      const run = order.subarray(first, first + Math.max(LEAST_BATCH, store.members.length));
      yield* within(progress, progress, store.catchUp(run));
      for (let place = 0; place < run.length; place += LEAST_BATCH) {
        store.visit(run.subarray(place, place + LEAST_BATCH), onAdd);
        yield progress;
      }
      first += run.length;
    }
  }
  return { kept: Int32Array.from(store.members).sort(), distances: store.distances, passes };
}

class Store implements Disposable {
  /** In order of entry. */
  readonly members: number[] = [];
  distances = 0;
  private readonly isMember: Uint8Array;
  private readonly set: GrowingSet;
  private readonly nearestRow: Int32Array;
  private readonly nearestDistance: Float64Array;
  /** How many of the members each row has been compared with. */
  private readonly seen: Int32Array;
  private readonly nearest: Nearest = { rank: -1, squaredDistance: 0 };

  constructor(private readonly data: LabelledRows) {
    this.isMember = new Uint8Array(data.rows);
    this.nearestRow = new Int32Array(data.rows).fill(-1);
    this.nearestDistance = new Float64Array(data.rows);
    this.seen = new Int32Array(data.rows);
    this.set = new GrowingSet(data.cols);
  }

  add(row: number): void {
    this.members.push(row);
    this.isMember[row] = 1;
    this.set.add(this.data, row, row);
  }

  visit(rows: Int32Array, onAdd: () => void): void {
    for (let place = 0; place < rows.length; place++) {
      const row = rows[place];
      if (this.isMember[row]) continue;
      this.distances += this.members.length;
      if (this.classifies(row)) continue;
      this.add(row);
      onAdd();
    }
  }

  private classifies(row: number): boolean {
    const { nearest, data } = this;
    nearest.rank = this.nearestRow[row];
    nearest.squaredDistance = this.nearestDistance[row];
    this.set.improve(nearest, data, row, this.seen[row]);
    this.nearestRow[row] = nearest.rank;
    this.nearestDistance[row] = nearest.squaredDistance;
    this.seen[row] = this.members.length;
    return nearest.rank >= 0 && data.labels[nearest.rank] === data.labels[row];
  }

  /** Compares a run of rows with all the members that they have missed, in one search. */
  *catchUp(run: Int32Array): Work<void> {
    const { members, seen, nearestRow, nearestDistance } = this;
    const rows = gather(
      run,
      indicesWhere(run.length, (place) => !this.isMember[run[place]]),
    );
    // The first was visited longest ago, and so has missed the most.
    if (rows.length === 0 || members.length - seen[rows[0]] <= MOST_LAG) return;
    const missed = Int32Array.from(members.slice(seen[rows[0]])).sort();
    const found = yield* neighborsOf(pickRows(this.data, rows), pickRows(this.data, missed), 1);
    for (let place = 0; place < rows.length; place++) {
      const row = rows[place];
      const member = missed[found.rows[place]];
      const distance = found.squaredDistances[place];
      const asNear = distance === nearestDistance[row] && member < nearestRow[row];
      if (nearestRow[row] < 0 || distance < nearestDistance[row] || asNear) {
        nearestRow[row] = member;
        nearestDistance[row] = distance;
      }
      seen[row] = members.length;
    }
  }

  [Symbol.dispose](): void {
    this.set[Symbol.dispose]();
  }
}
