import { indicesWhere, sequence } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { type Dataset, subset } from "../../data/dataset.ts";
import type { Explanation } from "../method.ts";
import type { Reasoned, Setting } from "../reasons.ts";

/** A judgement of the rows that are left, which it numbers among themselves. */
export interface Verdict {
  keeps(place: number): boolean;
  explain(left: Dataset, place: number): Explanation;
  distances: number;
}

const STILL_LEFT = 2 ** 31 - 1;

/** Removes rows in rounds, and remembers which round took each. A spared row stays, and so counts in later rounds. */
export class Sieve {
  /** The rows that are left, ascending. */
  rows: Int32Array;
  left: Dataset;
  private readonly removedIn: Int32Array;
  private readonly explainers: Verdict["explain"][] = [];
  private distances = 0;

  constructor(
    private readonly data: Dataset,
    private readonly setting: Setting,
  ) {
    this.rows = sequence(data.rows);
    this.left = data;
    this.removedIn = new Int32Array(data.rows).fill(STILL_LEFT);
    this.show("Start");
  }

  /** Returns how many rows went. `name` opens the caption of the round's frame. */
  apply(name: string, { keeps, explain, distances }: Verdict): number {
    const gone = this.rows.filter((row, place) => !keeps(place) && !this.setting.spared?.[row]);
    this.distances += distances;
    if (gone.length === 0) return 0;
    for (const row of gone) this.removedIn[row] = this.explainers.length;
    this.explainers.push(explain);
    this.rows = this.leftBefore(STILL_LEFT);
    this.left = subset(this.data, this.rows);
    this.show(name);
    return gone.length;
  }

  outcome(figures?: Record<string, number>): Reasoned {
    const reasonFor = (row: number): Explanation => this.reasonFor(row);
    return { rows: { kept: this.rows }, distances: this.distances, ...(figures && { figures }), reasonFor };
  }

  private reasonFor(row: number): Explanation {
    const round = this.removedIn[row];
    const rows = this.leftBefore(round);
    const told = this.explainers[round](subset(this.data, rows), rows.indexOf(row));
    return { reason: told.reason, rows: told.rows.map((place) => rows[place]) };
  }

  private leftBefore(round: number): Int32Array {
    return indicesWhere(this.data.rows, (row) => this.removedIn[row] >= round);
  }

  private show(name: string): void {
    const kept = this.rows;
    this.setting.frame(() => ({ caption: `${name}: ${countOf(kept.length, "row")}`, kept }));
  }
}

/** Runs one of an unknown number of rounds, counted from 1, with progress that nears the end and never passes it. */
export function asRound<T>(round: number, work: Work<T>): Work<T> {
  return within((round - 1) / (round + 2), round / (round + 3), work);
}
