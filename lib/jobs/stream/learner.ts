import { indicesWhere } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset, LabelledRows } from "../../data/dataset.ts";
import { sortClasses } from "../../data/labels.ts";
import { rowRange, stackRows } from "../../data/matrix.ts";
import type { Prototypes } from "../../methods/method.ts";
import { noPrototypes } from "../../methods/one-pass.ts";
import { nameFinder } from "../../model/code-rows.ts";
import { changesOf } from "../../pipeline/resolve.ts";
import type { StreamPlan } from "./plan.ts";

/**
 * Feeds rows, however they arrive, to a one-pass method just as it would feed itself from memory.
 * Classes are numbered as they are met, and take the order of their names only while the method runs.
 */
export class Learner {
  distances = 0;
  /** Whether the prototypes are rows as they came, not means. */
  readonly selects: boolean;
  private readonly names: string[];
  private readonly findEarlier: (name: string) => number;
  private readonly codes = new Map<string, number>();
  private current: Prototypes;
  /** Rows that do not yet fill a segment. */
  private waiting: LabelledRows[] = [];

  constructor(
    private readonly plan: StreamPlan,
    cols: number,
    earlier?: Dataset,
  ) {
    this.selects = changesOf(plan.step).rows === "chosen";
    this.names = [...(earlier?.classes ?? [])];
    this.findEarlier = nameFinder(earlier?.classes ?? []);
    this.current = earlier
      ? { ...earlier, weights: earlier.weights?.values ?? new Float64Array(earlier.rows).fill(1) }
      : noPrototypes(cols);
  }

  get size(): number {
    return this.current.rows;
  }

  /** The lasting number of a class, for the labels of `take`. */
  codeOf(name: string): number {
    let code = this.codes.get(name) ?? this.findEarlier(name);
    if (code < 0) code = this.names.push(name) - 1;
    this.codes.set(name, code);
    return code;
  }

  /** Returns those of `rows` that are kept, if the method selects. */
  *take(rows: LabelledRows): Work<Int32Array> {
    const { segmentSize } = this.plan.step.params;
    if (typeof segmentSize !== "number") {
      const into = yield* this.absorb(rows);
      return indicesWhere(this.selects ? rows.rows : 0, (row) => into[row] >= 0);
    }
    this.waiting.push(rows);
    if (sum(this.waiting.map((part) => part.rows)) >= segmentSize) {
      const all = this.takeWaiting();
      const end = all.rows - (all.rows % segmentSize);
      for (let first = 0; first < end; first += segmentSize) yield* this.absorb(range(all, first, first + segmentSize));
      if (end < all.rows) this.waiting.push(range(all, end, all.rows));
    }
    return new Int32Array();
  }

  /** Absorbs the last, short segment. The labels of the result count in the order of `classes`. */
  *finish(): Work<{ prototypes: Prototypes; classes: string[] }> {
    if (this.waiting.length > 0) yield* this.absorb(this.takeWaiting());
    const { classes, ranks } = this.order();
    return { prototypes: relabel(this.current, ranks), classes };
  }

  /** Returns the prototype that each of `rows` became or joined, or -1. */
  private *absorb(rows: LabelledRows): Work<Int32Array> {
    const { classes, ranks } = this.order();
    const before = this.current.rows;
    const absorbed = yield* this.plan.absorb(relabel(this.current, ranks), relabel(rows, ranks));
    const codes = classes.map((name) => this.codeOf(name));
    this.current = relabel(absorbed.prototypes, codes);
    this.distances += absorbed.distances;
    return absorbed.into.subarray(before);
  }

  private order(): { classes: string[]; ranks: number[] } {
    const classes = sortClasses(this.names);
    const rankOf = new Map(classes.map((name, rank) => [name, rank]));
    return { classes, ranks: this.names.map((name) => rankOf.get(name) as number) };
  }

  private takeWaiting(): LabelledRows {
    const parts = this.waiting.splice(0);
    const all = stackRows(parts);
    const labels = new Int32Array(all.rows);
    let offset = 0;
    for (const part of parts) {
      labels.set(part.labels, offset);
      offset += part.rows;
    }
    return { ...all, labels };
  }
}

function relabel<Points extends LabelledRows>(points: Points, codes: number[]): Points {
  return { ...points, labels: points.labels.map((label) => codes[label]) };
}

function range(points: LabelledRows, first: number, end: number): LabelledRows {
  return { ...rowRange(points, first, end), labels: points.labels.subarray(first, end) };
}
