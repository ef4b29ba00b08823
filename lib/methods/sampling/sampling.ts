import { orderBy, sequence } from "../../base/indices.ts";
import type { Random } from "../../base/random.ts";
import { sum } from "../../base/summaries.ts";
import { type Dataset, rowsByClass } from "../../data/dataset.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Shape } from "../method.ts";
import { flag, keep, keptCount } from "../params.ts";

const keepRows = keep("Rows to keep").default(0.1);

const shared = {
  family: "sampling",
  changes: { rows: "sampled" },
  citation: TEXTBOOK,
  random: true,
  ignoresUnits: true,
  acceptsGaps: true,
  cost: "One pass over the data.",
  estimate: (shape: Shape, params: { keep: number }) => ({
    seconds: passSeconds(shape),
    rowsOut: keptCount(params.keep, shape.rows),
  }),
  explain: () => ({ reason: "It was not drawn.", rows: [] }),
} as const;

export const randomSampling = defineMethod({
  ...shared,
  id: "random-sampling",
  title: "Random sampling",
  keywords: ["subsample", "downsample"],
  summary: "Draws rows at random, whatever their class.",
  needs: "nothing",
  params: { keep: keepRows, replace: flag("Let a row be drawn more than once.").default(false) },
  *run(data, params, { random }) {
    const count = keptCount(params.keep, data.rows);
    const kept = params.replace
      ? new Int32Array(count).map(() => random.below(data.rows))
      : random.sample(sequence(data.rows), count);
    yield 1;
    return { rows: { kept: kept.sort() } };
  },
});

export const stratifiedSampling = defineMethod({
  ...shared,
  id: "stratified-sampling",
  title: "Stratified sampling",
  keywords: ["subsample", "downsample", "imbalanced"],
  summary: "Draws rows at random and keeps the classes in proportion. The baseline that any method should beat.",
  needs: "labels",
  params: { keep: keepRows },
  *run(data, params, { random }) {
    const kept = stratifiedDraw(data, params.keep, random);
    yield 1;
    return { rows: { kept } };
  },
});

/** Random rows with the classes in proportion, ascending. */
export function stratifiedDraw(data: Dataset, keep: number, random: Random): Int32Array {
  const classes = rowsByClass(data);
  const seats = stratifiedSeats(
    classes.map((rows) => rows.length),
    keptCount(keep, data.rows),
  );
  return Int32Array.from(classes.flatMap((rows, label) => [...random.sample(rows, seats[label])])).sort();
}

/** The rows drawn from each class when `total` are asked for. Every class that has a row gets one. */
export function stratifiedSeats(sizes: number[], total: number): number[] {
  return apportion(sizes, total).map((seats, label) => Math.min(sizes[label], Math.max(1, seats)));
}

/** Shares `total` out in proportion to `sizes`, by largest remainders. */
function apportion(sizes: number[], total: number): number[] {
  const all = sum(sizes);
  const seats = sizes.map((size) => Math.floor((total * size) / all));
  const remainders = sizes.map((size) => (total * size) % all);
  for (const group of orderBy(remainders, "descending").slice(0, total - sum(seats))) seats[group]++;
  return seats;
}
