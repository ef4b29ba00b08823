import { gather, groupIndices, indicesWhere, orderBy } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { sum } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { copyOf, type Matrix, zeros } from "../../../data/matrix.ts";
import { widthOf } from "../../../learners/goal.ts";
import { stratifiedSeats } from "../sampling.ts";
import type { BoostedExaminer } from "./boosted-examiner.ts";
import { type Fate, GROUNDS, record } from "./grounds.ts";
import type { Panel } from "./panel.ts";
import { drawByWeight } from "./weighted-draw.ts";

// Shares of the rounds, and of the kept rows.
const GROWING_ROUNDS = 0.65;
const FIRST_ROWS = 0.15;
const SWAPPED_ROWS = 0.06;
const TRIED_FOR_DROPPING = 0.4;
const CANDIDATES_PER_SEAT = 8;

export interface Plan {
  keep: number;
  rounds: number;
  /** Picks among the rounds that have the full number of rows. Without one, the last stands. */
  examiner: BoostedExaminer | null;
  random: Random;
  onRound(round: number, kept: () => Int32Array): void;
}

interface Chosen {
  kept: Int32Array;
  grounds: Matrix;
}

/** Grows a set to `keep` rows, and all the while swaps those that matter least for better ones. */
export function* selectRows(panel: Panel, { keep, rounds, examiner, random, onRound }: Plan): Work<Chosen> {
  const selection = new Selection(panel, random);
  const growing = Math.ceil(GROWING_ROUNDS * rounds);
  selection.start(Math.ceil(FIRST_ROWS * keep), keep);
  const first = selection.kept().length;
  let best: (Chosen & { error: number }) | undefined;
  onRound(0, () => selection.kept());
  for (let round = 1; round <= rounds; round++) {
    const size = Math.round(first + (keep - first) * Math.min(1, round / growing));
    const swapped = SWAPPED_ROWS * Math.min(1, (rounds + 1 - round) / (rounds + 1 - growing));
    yield* within((round - 1) / rounds, round / rounds, selection.improve(round, size, swapped));
    if (examiner && round >= growing) {
      const kept = selection.kept();
      const error = yield* within(round / rounds, round / rounds, examiner.errorOf(kept));
      if (!best || error < best.error) best = { error, kept, grounds: copyOf(selection.grounds) };
    }
    onRound(round, () => (round === rounds && best ? best.kept.slice() : selection.kept()));
  }
  return best ?? { kept: selection.kept(), grounds: selection.grounds };
}

class Selection {
  readonly grounds: Matrix;
  private readonly isKept: Uint8Array;
  /** Without classes, all rows are one group. */
  private readonly groupOf: Int32Array;
  private readonly groups: Int32Array[];
  private readonly keptByGroup: Int32Array;

  constructor(
    private readonly panel: Panel,
    private readonly random: Random,
  ) {
    const { goal } = panel.forests[0].teaching;
    const rows = goal.answers.length;
    this.isKept = new Uint8Array(rows);
    this.groupOf = goal.answers instanceof Int32Array ? goal.answers : new Int32Array(rows);
    this.groups = groupIndices(this.groupOf, widthOf(goal));
    this.keptByGroup = new Int32Array(this.groups.length);
    this.grounds = zeros(rows, GROUNDS.length);
    for (let row = 0; row < rows; row++) record(this.grounds, row, panel.forests[0], "left", 0, 0);
  }

  kept(): Int32Array {
    return indicesWhere(this.isKept.length, (row) => this.isKept[row] === 1);
  }

  /** About `size` rows, with the classes in proportion and none left out, but no more than `most`. */
  start(size: number, most: number): void {
    const sizes = this.groups.map(({ length }) => length);
    const seats = stratifiedSeats(sizes, size);
    this.fill(sum(seats) > most ? sizes.map(() => 1) : seats, 0, most);
  }

  *improve(round: number, size: number, swapped: number): Work<void> {
    const { panel, random, isKept, keptByGroup, groupOf } = this;
    const before = this.kept();
    yield* within(0, 0.7, panel.learn(before, random));
    const floors = this.floors(size);
    const easiest = gather(before, orderBy(gather(panel.forests[0].marks, before), "descending"));
    const spare = (row: number): boolean =>
      keptByGroup[groupOf[row]] > floors[groupOf[row]] && keptByGroup[groupOf[row]]-- > 0;
    const dropping = panel.choose(
      easiest.subarray(0, Math.ceil(TRIED_FOR_DROPPING * before.length)),
      Math.round(swapped * before.length),
      false,
      spare,
    );
    for (const { row } of yield* within(0.7, 0.8, dropping)) {
      isKept[row] = 0;
      record(this.grounds, row, panel.forests[0], "dropped", round, 0);
    }
    this.fill(floors, round, size);

    const wanted = size - sum(keptByGroup);
    const weights = panel.shortfalls();
    for (let row = 0; row < weights.length; row++) if (isKept[row]) weights[row] = 0;
    const candidates = Int32Array.from(drawByWeight(weights, CANDIDATES_PER_SEAT * wanted, random));
    for (const { row, helped } of yield* within(0.8, 1, panel.choose(candidates, wanted, true)))
      this.add(row, "chosen", round, helped);
  }

  /** No class falls under its share of the rows, or under half of an equal share if that is less. */
  private floors(size: number): number[] {
    const { groups, isKept } = this;
    return groups.map(({ length }) =>
      Math.max(1, Math.floor(size * Math.min(length / isKept.length, 0.5 / groups.length))),
    );
  }

  /** Brings each class up to its seats with rows that the teacher finds typical, while fewer than `most` are kept. */
  private fill(seats: number[], round: number, most: number): void {
    const { goal, beliefs, trust } = this.panel.forests[0].teaching;
    for (const [group, rows] of this.groups.entries()) {
      const missing = Math.min(seats[group] - this.keptByGroup[group], most - sum(this.keptByGroup));
      if (missing <= 0) continue;
      const weights = Float64Array.from(rows, (row) => {
        if (this.isKept[row]) return 0;
        return 1e-9 + (goal.classes > 0 ? beliefs.values[row * goal.classes + group] ** 2 : trust[row]);
      });
      for (const place of drawByWeight(weights, missing, this.random)) this.add(rows[place], "typical", round, 0);
    }
  }

  private add(row: number, fate: Fate, round: number, helped: number): void {
    this.isKept[row] = 1;
    this.keptByGroup[this.groupOf[row]]++;
    record(this.grounds, row, this.panel.forests[0], fate, round, helped);
  }
}
