import { sequence } from "../../../base/indices.ts";
import { quantile } from "../../../base/summaries.ts";
import { countOf } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { categoryGroups } from "../../../data/categories.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import type { LabelledRows } from "../../../data/dataset.ts";
import { type Dataset, rowsByClass } from "../../../data/dataset.ts";
import { columnOf, pickRows } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { pairSeconds, searchSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Context, Outcome } from "../../method.ts";
import { flag, keep, keptCount, wholeNumber } from "../../params.ts";
import type { Possible } from "../soft/possible.ts";
import { shareOf, startingPrototypes, typicalGap } from "../soft/start.ts";
import { type Seats, Tuner } from "../soft/tuner.ts";
import { MOST_ROWS_PER_EPOCH, SAMPLE_ROWS, TUNING_UNDONE, tunePrototypes } from "../soft/tuning.ts";
import { PlainSpace } from "./plain-space.ts";

const SCHEDULE = { epochsPerSearch: 3, rate: 0.2, sharpening: [1, 3] } as const;

/**
 * Per-class k-means, then Adam steps on a soft form of the 1-NN error, with idle prototypes moved to where errors are.
 * Distances: the k-means passes, plus rows x prototypes for each epoch.
 */
export const snp = defineMethod({
  id: "snp",
  title: "Soft nearest prototypes",
  family: "abstraction",
  changes: { rows: "made" },
  summary:
    "Makes about as many prototypes as you ask for and moves them to where they classify best. A good first choice.",
  citation: "Pith's own method, of the learning vector quantisation family.",
  needs: "labels",
  random: true,
  playable: true,
  params: {
    keep: keep("Prototypes to make, rounded down in each class and at least one each").default(0.02),
    epochs: wholeNumber("Passes over the rows. With 0, the prototypes stay where k-means put them.", 0).default(40),
    inRange: flag("Keep every prototype within each column's range. Leaving it can gain a little accuracy.").default(
      false,
    ),
  },
  cost: "Per epoch, about ten distances for each row; every third epoch, a search among the prototypes.",
  estimate: (shape, params) => {
    const rowsOut = keptCount(params.keep, shape.rows);
    const visits = params.epochs * Math.min(shape.rows, MOST_ROWS_PER_EPOCH);
    const search = searchSeconds({ ...shape, rows: rowsOut }, visits / 2 + shape.rows);
    return { seconds: search + pairSeconds(visits * (20 + rowsOut / 128), shape.cols), rowsOut };
  },
  *run(data, params, context) {
    const starting = startingPrototypes(
      rowsByClass(data),
      (rows) => pickRows(data, rows),
      shareOf(params.keep, data.rows),
      context.random,
    );
    const start = yield* within(0, 0.1, starting);
    const tuned = yield* within(0.1, 0.95, improve(data, { ...start.points, labels: start.labels }, params, context));
    const { prototypes, distances = 0, ...findings } = tuned;
    const ownClass = { match: "same", queryKeys: data.labels, pointKeys: prototypes.labels } as const;
    const into = (yield* within(0.95, 1, neighborsOf(data, prototypes, 1, ownClass))).rows;
    return {
      rows: { made: prototypes, labels: prototypes.labels, into },
      distances: start.distances + distances,
      ...findings,
    };
  },
});

function* improve(
  data: Dataset,
  start: LabelledRows,
  { epochs, inRange }: { epochs: number; inRange: boolean },
  context: Context,
): Work<Outcome & { prototypes: LabelledRows }> {
  const { random } = context;
  const show = (caption: string, current: () => LabelledRows): void =>
    context.frame(() => {
      const made = current();
      return { caption, made, labels: made.labels };
    });
  show(`Start: ${countOf(start.rows, "prototype")} from k-means`, () => start);
  const sample = pickRows(data, random.sample(sequence(data.rows), SAMPLE_ROWS));
  const scale = yield* within(0, 0, typicalGap(sample, start));
  const oneClass = start.labels.every((label) => label === start.labels[0]);
  if (epochs === 0 || oneClass || scale === 0) return { prototypes: start };

  using arena = new Arena();
  // The median, since a mean dragged off by one huge value would leave the others few digits.
  const centre = new Float64Array(data.cols).map((_, j) => quantile(columnOf(sample, j).subarray(0, 201), 0.5));
  const space = new PlainSpace(arena, data, start.rows, centre, scale);
  const tuner = new Tuner(arena, space, data.labels, new Float32Array(data.rows).fill(1), {
    points: start,
    answers: start.labels,
  });
  const { seats, objective, distances, moves } = yield* tunePrototypes(tuner, {
    epochs,
    ...SCHEDULE,
    possible: possibleIn(data, inRange),
    random,
    onEpoch: (epoch) => show(`Epoch ${epoch} of ${epochs}`, () => labelled(tuner.read())),
  });
  if (!seats) context.notice(TUNING_UNDONE);
  return { prototypes: seats ? labelled(seats) : start, objective, distances, figures: { moves } };
}

function labelled({ points, answers }: Seats): LabelledRows {
  return { ...points, labels: answers as Int32Array };
}

/** The 0/1 columns of a category stay in range in any case, since they have to end whole. */
function possibleIn(data: Dataset, inRange: boolean): Possible {
  const groups = categoryGroups(data.features);
  const nominal = new Set(groups.flatMap(({ places }) => places));
  const range = inRange || nominal.size > 0 ? columnStatistics(data) : null;
  const bounds = (end: "min" | "max", open: number): Float64Array =>
    new Float64Array(data.cols).map((_, j) => (range && (inRange || nominal.has(j)) ? range[end][j] : open));
  return {
    groups,
    min: bounds("min", Number.NEGATIVE_INFINITY),
    max: bounds("max", Number.POSITIVE_INFINITY),
    values: new Map(),
  };
}
