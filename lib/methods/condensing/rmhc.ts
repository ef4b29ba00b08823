import { indicesWhere, marksOf } from "../../base/indices.ts";
import { formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { Cells } from "../../neighbors/cells.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { GrowingSet, type Nearest } from "../../neighbors/growing-set.ts";
import { pairSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { keep, keptCount, wholeNumber } from "../params.ts";
import { stratifiedDraw } from "../sampling/sampling.ts";

/** A swap that changes nothing stays. Spared rows are members from the start, and are never swapped. */
export const rmhc = defineMethod({
  id: "rmhc",
  title: "Random mutation hill climbing",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "Starts from random rows and tries random swaps, undoing each that makes 1-NN worse. You choose the size.",
  citation:
    "D. B. Skalak, Prototype and feature selection by sampling and random mutation hill climbing algorithms, " +
    "ICML, 1994",
  needs: "labels",
  random: true,
  playable: true,
  params: {
    keep: keep("Rows to keep, at least one for each class").default(0.05),
    maxIter: wholeNumber("How many swaps are tried.", 0).default(10_000),
  },
  cost: "Up to two distances per row for each swap.",
  estimate: (shape, params) => {
    const rowsOut = keptCount(params.keep, shape.rows);
    return { seconds: 1.1 * pairSeconds(shape.rows * (params.maxIter + rowsOut / 2), shape.cols), rowsOut };
  },
  *run(data, { keep, maxIter }, { random, spared, frame }) {
    const drawn = marksOf(data.rows, stratifiedDraw(data, keep, random));
    const members = indicesWhere(data.rows, (row) => drawn[row] === 1 || spared?.[row] === 1);
    const outsiders = indicesWhere(data.rows, (row) => drawn[row] === 0 && !spared?.[row]);
    const seats = indicesWhere(members.length, (seat) => !spared?.[members[seat]]);
    using climb = new Climb(data, members);
    yield* within(0, 0.05, climb.start());
    const accuracy = (): number => (100 * climb.right) / data.rows;
    const show = (moment: string): void =>
      frame(() => ({ caption: `${moment}: ${accuracy().toFixed(1)}% right`, kept: members.slice() }));
    const startAccuracy = accuracy();
    show("Start");

    const tries = outsiders.length > 0 && seats.length > 0 ? maxIter : 0;
    let swaps = 0;
    for (let tried = 1; tried <= tries; tried++) {
      const seat = seats[random.below(seats.length)];
      const place = random.below(outsiders.length);
      const leaving = members[seat];
      if (climb.swapUnlessWorse(seat, outsiders[place])) {
        outsiders[place] = leaving;
        swaps++;
        show(`Try ${formatCount(tried)}`);
      }
      yield 0.05 + (0.95 * tried) / tries;
    }
    return {
      rows: { kept: members.toSorted() },
      distances: (tries + 1) * data.rows * members.length,
      figures: { swaps, startAccuracy, endAccuracy: accuracy() },
    };
  },
});

/** Leave-one-out 1-NN on a subset. A swap looks only at the rows whose nearest member it changes. */
class Climb implements Disposable {
  /** How many rows have the class of their nearest member other than themselves. */
  right = 0;
  private readonly cells: Cells;
  private readonly isMember: Uint8Array;
  private readonly set: GrowingSet;

  /** `members` is changed in place. */
  constructor(
    private readonly data: Dataset,
    private readonly members: Int32Array,
  ) {
    this.cells = new Cells(data);
    this.isMember = marksOf(data.rows, members);
    this.set = new GrowingSet(data.cols);
  }

  *start(): Work<void> {
    const { data } = this;
    for (const row of this.members) this.set.add(data, row, row);
    for (let row = 0; row < data.rows; row++) {
      const nearest = this.nearestOther(row);
      this.right += this.gain(row, nearest);
      this.assign(row, nearest);
      if (row % 64 === 0) yield row / data.rows;
    }
  }

  swapUnlessWorse(seat: number, newcomer: number): boolean {
    const { owners } = this.cells;
    const leaving = this.members[seat];
    const changes = new Map<number, Nearest>();
    const { rows, squaredDistances } = this.cells.wonBy(newcomer, this.members);
    for (let place = 0; place < rows.length; place++) {
      if (rows[place] !== newcomer)
        changes.set(rows[place], { rank: newcomer, squaredDistance: squaredDistances[place] });
    }
    this.seat(seat, newcomer);
    for (let row = owners.indexOf(leaving); row >= 0; row = owners.indexOf(leaving, row + 1)) {
      if (!changes.has(row)) changes.set(row, this.nearestOther(row));
    }
    let gain = 0;
    for (const [row, nearest] of changes) gain += this.gain(row, nearest);
    if (gain < 0) {
      this.seat(seat, leaving);
      return false;
    }
    for (const [row, nearest] of changes) this.assign(row, nearest);
    this.right += gain;
    return true;
  }

  [Symbol.dispose](): void {
    this.set[Symbol.dispose]();
    this.cells[Symbol.dispose]();
  }

  private seat(seat: number, row: number): void {
    this.isMember[this.members[seat]] = 0;
    this.isMember[row] = 1;
    this.members[seat] = row;
    this.set.replace(seat, this.data, row, row);
  }

  private nearestOther(row: number): Nearest {
    const nearest = { rank: -1, squaredDistance: Number.POSITIVE_INFINITY };
    if (!this.isMember[row]) {
      this.set.improve(nearest, this.data, row);
      return nearest;
    }
    for (const member of this.members) {
      const gap = squaredDistance(this.data, row, this.data, member);
      if (member === row || gap > nearest.squaredDistance) continue;
      if (gap === nearest.squaredDistance && nearest.rank >= 0 && nearest.rank < member) continue;
      nearest.rank = member;
      nearest.squaredDistance = gap;
    }
    return nearest;
  }

  private gain(row: number, { rank }: Nearest): number {
    const { labels } = this.data;
    const isRight = (member: number): number => Number(member >= 0 && labels[member] === labels[row]);
    return isRight(rank) - isRight(this.cells.owners[row]);
  }

  private assign(row: number, nearest: Nearest): void {
    this.cells.owners[row] = nearest.rank;
    this.cells.gaps[row] = nearest.squaredDistance;
  }
}
