import { sequence } from "../../../base/indices.ts";
import { countOf } from "../../../base/wording.ts";
import { finish, type Work, within } from "../../../base/work.ts";
import { categoryGroups } from "../../../data/categories.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import type { LabelledRows } from "../../../data/dataset.ts";
import { type Dataset, rowsByClass } from "../../../data/dataset.ts";
import { pickRows } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { withSidekick } from "../../../kernels/sidekick.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { defineMethod } from "../../define.ts";
import type { Context, MadeRows, Outcome } from "../../method.ts";
import { flag, keep, wholeNumber } from "../../params.ts";
import type { Possible } from "../soft/possible.ts";
import { shareOf, startingPrototypes, typicalGap } from "../soft/start.ts";
import { type Seats, Tuner } from "../soft/tuner.ts";
import { SAMPLE_ROWS, TUNING_UNDONE, tunePrototypes } from "../soft/tuning.ts";
import { EPOCHS_PER_SEARCH, estimateSnp, type Settings } from "./estimate.ts";
import { medianRow, PlainSpace } from "./plain-space.ts";
import { project } from "./projection.ts";
import { findSubspace, lift, subspacePays } from "./subspace.ts";

const SCHEDULE = { epochsPerSearch: EPOCHS_PER_SEARCH, rate: 0.2, sharpening: [1, 3] } as const;

/**
 * Per-class k-means, then Adam steps on a soft form of the 1-NN error, with idle prototypes moved to where errors are.
 * Large wide tables of numbers are tuned in a subspace, where one holds most of their spread.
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
  estimate: estimateSnp,
  *run(data, params, context) {
    const isFree = params.epochs > 0 && !params.inRange && categoryGroups(data.features).length === 0;
    const subspace =
      isFree && subspacePays(data.rows, data.cols) && (yield* within(0, 0.05, findSubspace(data, context.random)));
    if (!subspace) return yield* learn(data, params, context);

    const projected = { ...data, ...(yield* within(0.05, 0.25, project(data, subspace))), features: [] };
    const frame: Context["frame"] = (describe) =>
      context.frame(() => {
        const shown = describe();
        return "made" in shown ? { ...shown, made: finish(lift(subspace, shown.made)) } : shown;
      });
    const { rows, ...findings } = yield* within(0.25, 1, learn(projected, params, { ...context, frame }));
    return { ...findings, rows: { ...rows, made: yield* within(1, 1, lift(subspace, rows.made)) } };
  },
});

function* learn(data: Dataset, settings: Settings, context: Context): Work<Outcome & { rows: MadeRows }> {
  const starting = startingPrototypes(
    rowsByClass(data),
    (rows) => pickRows(data, rows),
    shareOf(settings.keep, data.rows),
    context.random,
  );
  const start = yield* within(0, 0.1, starting);
  const tuned = yield* within(0.1, 0.95, improve(data, { ...start.points, labels: start.labels }, settings, context));
  const { prototypes, distances = 0, ...findings } = tuned;
  const ownClass = { match: "same", queryKeys: data.labels, pointKeys: prototypes.labels } as const;
  const into = (yield* within(0.95, 1, neighborsOf(data, prototypes, 1, ownClass))).rows;
  return {
    ...findings,
    rows: { made: prototypes, labels: prototypes.labels, into },
    distances: start.distances + distances,
  };
}

function* improve(
  data: Dataset,
  start: LabelledRows,
  { epochs, inRange }: Settings,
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
  const space = new PlainSpace(arena, data, start.rows, medianRow(sample), scale);
  const tuner = new Tuner(arena, space, data.labels, new Float32Array(data.rows).fill(1), {
    points: start,
    answers: start.labels,
  });
  const tuning = tunePrototypes(tuner, {
    epochs,
    ...SCHEDULE,
    possible: possibleIn(data, inRange),
    random,
    onEpoch: (epoch) => show(`Epoch ${epoch} of ${epochs}`, () => labelled(tuner.read())),
  });
  const { seats, objective, distances, moves } = yield* withSidekick(arena, tuning);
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
