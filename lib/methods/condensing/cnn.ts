import { sequence } from "../../base/indices.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset, LabelledRows } from "../../data/dataset.ts";
import { certifyConsistentByRowOrder } from "../certificates/consistent.ts";
import { searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Absorbed, Context, Outcome, Prototypes, Shape } from "../method.ts";
import { joinRows, pickPrototypes, visitingOrder } from "../one-pass.ts";
import { shuffle } from "../params.ts";
import { hartSubset } from "./hart.ts";

const shared = {
  family: "condensing",
  changes: { rows: "chosen" },
  needs: "labels",
  random: true,
  playable: true,
  params: { shuffle },
} as const;

/** Reduces every class, as Hart does, unlike the variants that keep a minority class whole. */
export const cnn = defineMethod({
  ...shared,
  id: "cnn",
  title: "Condensed nearest neighbour",
  summary: "Keeps each row that the rows kept so far misclassify, until all are classified correctly. Keeps noise too.",
  citation: "P. E. Hart, The condensed nearest neighbor rule, IEEE Trans. Information Theory 14(3), 1968",
  guarantee: "Consistent: 1-NN on the kept rows classifies every training row correctly.",
  cost: "A few searches per row among the rows kept.",
  estimate: (shape: Shape) => ({ seconds: 2.2 * searchSeconds(shape), rowsOut: shape.rows / 4 }),
  run: (data, params, context) => condense(data, params.shuffle, Number.POSITIVE_INFINITY, context),
  certify: certifyConsistentByRowOrder,
});

export const ib2 = defineMethod({
  ...shared,
  id: "ib2",
  absorb: absorbIb2,
  title: "IB2",
  summary: "The first pass of cnn alone: each row is seen once, so it also works on a stream.",
  citation: "D. W. Aha, D. Kibler, M. K. Albert, Instance-based learning algorithms, Machine Learning 6, 1991",
  cost: "One search per row among the rows kept.",
  estimate: (shape: Shape) => ({ seconds: 1.2 * searchSeconds(shape), rowsOut: shape.rows / 5 }),
  run: (data, params, context) => condense(data, params.shuffle, 1, context),
});

function* condense(data: Dataset, shuffled: boolean, maxPasses: number, context: Context): Work<Outcome> {
  const order = visitingOrder(data, shuffled, context);
  const { kept, distances, passes } = yield* hartSubset(data, {
    order,
    seeded: context.spared,
    maxPasses,
    frame: context.frame,
  });
  return { rows: { kept }, distances, figures: { passes } };
}

export function* absorbIb2(earlier: Prototypes, rows: LabelledRows): Work<Absorbed> {
  const all = joinRows(earlier, rows);
  const seeded = new Uint8Array(all.rows).fill(1, 0, earlier.rows);
  const { kept, distances } = yield* hartSubset(all, { order: sequence(all.rows), seeded, maxPasses: 1 });
  const into = new Int32Array(all.rows).fill(-1);
  for (let place = 0; place < kept.length; place++) into[kept[place]] = place;
  return { prototypes: pickPrototypes(all, kept), into, distances };
}
