import { sequence } from "../../base/indices.ts";
import type { Work } from "../../base/work.ts";
import type { LabelledRows } from "../../data/dataset.ts";
import { GrowingSet, type Nearest } from "../../neighbors/growing-set.ts";
import { pairSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Absorbed, Prototypes } from "../method.ts";
import { inOrder, inRowOrder, joinRows, noPrototypes, pickPrototypes, visitingOrder } from "../one-pass.ts";
import { shuffle } from "../params.ts";

export const aib2 = defineMethod({
  id: "aib2",
  absorb: absorbAib2,
  title: "Abstraction IB2",
  family: "abstraction",
  changes: { rows: "made" },
  summary: "As ib2, but a correctly classified row pulls its prototype towards it instead of being thrown away.",
  citation: "S. Ougiaroglou, G. Evangelidis, AIB2: An abstraction data reduction technique based on IB2, BCI, 2013",
  needs: "labels",
  random: true,
  params: { shuffle },
  cost: "Rows x prototypes distances, in one pass.",
  estimate: ({ rows, cols }) => ({ seconds: pairSeconds((rows * rows) / 40, cols), rowsOut: rows / 5 }),
  *run(data, params, context) {
    const order = visitingOrder(data, params.shuffle, context);
    const { prototypes, into, distances } = yield* absorbAib2(noPrototypes(data.cols), inOrder(data, order));
    return { rows: { made: prototypes, labels: prototypes.labels, into: inRowOrder(into, order) }, distances };
  },
});

export function* absorbAib2(earlier: Prototypes, rows: LabelledRows): Work<Absorbed> {
  // The prototypes gather at the front of this copy, where they overwrite only rows that have been dealt with.
  const all = joinRows(earlier, rows);
  const { cols, values, labels, weights } = all;
  const into = sequence(all.rows);
  const nearest: Nearest = { rank: -1, squaredDistance: 0 };
  using set = new GrowingSet(cols);
  for (let row = 0; row < earlier.rows; row++) set.add(all, row, row);
  let distances = 0;
  for (let row = earlier.rows; row < all.rows; row++) {
    nearest.rank = -1;
    set.improve(nearest, all, row);
    distances += set.size;
    const joins = nearest.rank >= 0 && labels[nearest.rank] === labels[row];
    const prototype = joins ? nearest.rank : set.size;
    into[row] = prototype;
    if (joins) {
      const weight = weights[prototype]++;
      for (let j = 0, to = prototype * cols; j < cols; j++, to++) {
        values[to] = (weight * values[to] + values[row * cols + j]) / (weight + 1);
      }
      set.move(prototype, all, prototype);
    } else {
      values.copyWithin(prototype * cols, row * cols, (row + 1) * cols);
      labels[prototype] = labels[row];
      set.add(all, prototype, prototype);
    }
    if (row % 64 === 0) yield (row - earlier.rows) / rows.rows;
  }
  return { prototypes: pickPrototypes(all, sequence(set.size)), into, distances };
}
