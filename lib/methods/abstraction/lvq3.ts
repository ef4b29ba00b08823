import { gather } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { categoryGroups, makeCategoriesWhole } from "../../data/categories.ts";
import type { Dataset } from "../../data/dataset.ts";
import { copyOf, type Matrix, pickRows, rowOf } from "../../data/matrix.ts";
import { GrowingSet } from "../../neighbors/growing-set.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { pairSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { keep, keptCount, number, wholeNumber } from "../params.ts";
import { stratifiedDraw } from "../sampling/sampling.ts";
import { TUNING_UNDONE } from "./soft/tuning.ts";

const CELLS_PER_PAUSE = 4e6;

/**
 * Each pass visits the rows in a new random order. Two prototypes of the row's own class move outside the window too.
 * The rule can diverge, so a result that answers fewer rows rightly than the start gives way to the start.
 */
export const lvq3 = defineMethod({
  id: "lvq3",
  title: "Learning vector quantisation 3",
  family: "abstraction",
  changes: { rows: "made" },
  summary:
    "Starts from random rows. Each row near a border pulls the prototype of its class and pushes the other away.",
  citation: "T. Kohonen, The self-organizing map, Proceedings of the IEEE 78(9), 1990",
  needs: "labels",
  random: true,
  playable: true,
  params: {
    keep: keep("Prototypes to make, at least one for each class").default(0.05),
    epochs: wholeNumber("Passes over the rows.", 0).default(20),
    rate: number("The share of the way that a prototype moves at first. It fades to 0.", 0, 1).default(0.1),
    window: number("How near the border between two prototypes a row must be to move them.", 0, 1).default(0.2),
    epsilon: number("Scales the move where both nearest prototypes are of the row's class.", 0, 1).default(0.1),
  },
  cost: "Rows x prototypes for each pass.",
  estimate: (shape, params) => {
    const rowsOut = keptCount(params.keep, shape.rows);
    return { seconds: pairSeconds((params.epochs + 1) * shape.rows * rowsOut, shape.cols) / 2, rowsOut };
  },
  *run(data, { keep, epochs, rate, window, epsilon }, { random, frame, notice }) {
    const drawn = stratifiedDraw(data, keep, random);
    const made = pickRows(data, drawn);
    const labels = gather(data.labels, drawn);
    using set = GrowingSet.of(made);
    const leastRatio = (1 - window) / (1 + window);

    function move(prototype: number, row: number, share: number): void {
      moveTowards(made, prototype, data, row, share);
      set.move(prototype, made, prototype);
    }

    function learn(row: number, share: number): void {
      const distances = set.distancesFrom(data, row);
      const [first, second] = twoSmallest(distances);
      const [firstRight, secondRight] = [labels[first] === data.labels[row], labels[second] === data.labels[row]];
      if (firstRight && secondRight) {
        move(first, row, epsilon * share);
        move(second, row, epsilon * share);
      } else if (firstRight !== secondRight && distances[first] > leastRatio * distances[second]) {
        move(first, row, firstRight ? share : -share);
        move(second, row, secondRight ? share : -share);
      }
    }

    frame(() => ({ caption: `Start: ${countOf(made.rows, "random row")}`, made: copyOf(made), labels }));
    const visits = made.rows > 1 ? epochs * data.rows : 0;
    const batch = Math.ceil(CELLS_PER_PAUSE / made.values.length);
    for (let visit = 0; visit < visits; ) {
      for (const row of random.permutation(data.rows)) {
        learn(row, rate * (1 - visit / visits));
        if (visit++ % batch === 0) yield (0.95 * visit) / visits;
      }
      frame(() => ({ caption: `Pass ${visit / data.rows} of ${epochs}`, made: copyOf(made), labels }));
    }
    const start = pickRows(data, drawn);
    const [before, after] = [yield* countRight(data, start, labels), yield* countRight(data, made, labels)];
    if (after < before) {
      made.values.set(start.values);
      notice({
        ...TUNING_UNDONE,
        text: "Tuning made the prototypes worse, so they stay the random rows that it began with.",
      });
      frame(() => ({ caption: "Back to the start", made: start, labels }));
    }
    const ownClass = { match: "same", queryKeys: data.labels, pointKeys: labels } as const;
    const { rows: into } = yield* within(0.95, 1, neighborsOf(data, made, 1, ownClass));
    return { rows: { made, labels, into }, distances: visits * made.rows };
  },
});

/** The rows that the prototypes answer rightly as they would be written, with whole categories. */
function* countRight(data: Dataset, prototypes: Matrix, labels: Int32Array): Work<number> {
  const written = copyOf(prototypes);
  const groups = categoryGroups(data.features);
  for (let row = 0; row < written.rows; row++) makeCategoriesWhole(rowOf(written, row), groups);
  const { rows: nearest } = yield* within(0.95, 0.95, neighborsOf(data, written, 1));
  return nearest.filter((prototype, row) => labels[prototype] === data.labels[row]).length;
}

function moveTowards({ cols, values }: Matrix, prototype: number, data: Matrix, row: number, share: number): void {
  for (let at = prototype * cols, from = row * cols; from < (row + 1) * cols; at++, from++) {
    values[at] += share * (data.values[from] - values[at]);
  }
}

/** Their places, the smallest first, and the lower place first among equals. */
function twoSmallest(values: Float64Array): [number, number] {
  let first = values[1] < values[0] ? 1 : 0;
  let second = 1 - first;
  for (let place = 2, limit = values[second]; place < values.length; place++) {
    if (values[place] >= limit) continue;
    if (values[place] < values[first]) {
      second = first;
      first = place;
    } else second = place;
    limit = values[second];
  }
  return [first, second];
}
