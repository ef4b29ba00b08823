import { gather, indicesWhere, sequence } from "../../../base/indices.ts";
import { deviation, sum } from "../../../base/summaries.ts";
import { countOf } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { classCounts, type Dataset, type Targets, UNLABELLED } from "../../../data/dataset.ts";
import { columnOf, pickRows } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { withSidekick } from "../../../kernels/sidekick.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { defineMethod } from "../../define.ts";
import { type LearnedMap, mapRows, warpOf, warpValue } from "../../learned-map.ts";
import type { Context, MadeRows } from "../../method.ts";
import { lessonOf } from "../../models/lesson.ts";
import { flag, keep, wholeNumber } from "../../params.ts";
import { madePossible, type Possible } from "../soft/possible.ts";
import { shareOf } from "../soft/start.ts";
import { type Seats, Tuner } from "../soft/tuner.ts";
import { SAMPLE_ROWS, TUNING_UNDONE, type Tuning, tunePrototypes } from "../soft/tuning.ts";
import { estimateDistil, MOST_SORTED_CELLS } from "./estimate.ts";
import { LearnedSpace } from "./learned-space.ts";
import { softRule } from "./soft-rule.ts";
import { type Opening, open } from "./start.ts";
import { type Teaching, teach } from "./teaching.ts";
import { targetsInUse, valuesInUse } from "./values-in-use.ts";

const FOR_CLASSES = { epochsPerSearch: 1, rate: 0.1, sharpening: [0.7, 2] } as const;
const FOR_TARGETS = { ...FOR_CLASSES, sharpening: [1, 1] } as const;

/**
 * A forest weighs the columns and answers for made rows. On those and the real ones, `snp`'s tuner moves the prototypes
 * together with a warp of each column and a linear map, and step by step makes them rows that could be real.
 * Its scores are each column's share of the spread in that space, in percent.
 */
export const distil = defineMethod({
  id: "distil",
  title: "Distilled prototypes",
  family: "abstraction",
  changes: { rows: "made", columns: "learned" },
  summary: "Learns a few prototypes, and the space to compare rows in, from a forest. The choice for a tiny model.",
  citation:
    "Pith's own method, a relative of ProtoNN (C. Gupta et al., ICML 2017) and GMLVQ (P. Schneider et al., 2009).",
  needs: "labels-or-targets",
  random: true,
  ignoresUnits: true,
  playable: true,
  params: {
    keep: keep("Prototypes to make, rounded down in each class and at least one each").default(0.02),
    epochs: wholeNumber("Passes over the rows. With 0, the prototypes stay where k-means put them.", 0).default(15),
    mix: flag("Let the space mix the columns. Without, each column has one weight and nothing more.").default(true),
  },
  cost: "A forest, and then per epoch a few small matrix products for each row.",
  estimate: estimateDistil,
  *run(data, params, context) {
    const { random } = context;
    const { goals } = lessonOf(data);
    const sample = pickRows(
      data,
      random.sample(sequence(data.rows), Math.max(SAMPLE_ROWS, Math.floor(MOST_SORTED_CELLS / data.cols))),
    );
    const sorted = Array.from({ length: data.cols }, (_, j) => columnOf(sample, j).sort());
    const teaching = yield* within(0, 0.2, teach(data, goals, sorted, random));
    const opening = yield* within(0.2, 0.25, open(teaching, shareOf(params.keep, data.rows), params.mix, random));
    const tuning = tune(
      data,
      teaching,
      opening,
      { epochs: params.epochs, possible: valuesInUse(sorted, data) },
      context,
    );
    const { seats, map, objective, distances, moves } = yield* within(0.25, 0.97, tuning);
    return {
      rows: yield* within(0.97, 1, madeRowsOf(seats, map, data)),
      transform: map,
      scores: spreadShares(map, sorted),
      objective,
      distances: opening.distances + distances,
      figures: { moves, madeRows: teaching.parts[1].rows },
    };
  },
  ownRule: "soft",
  *train(data) {
    yield 0;
    return softRule(data);
  },
});

/** The map is stretched so that the softmax needs no sharpness of its own. */
function* tune(
  data: Dataset,
  { parts, answers, weights }: Teaching,
  opening: Opening,
  { epochs, possible }: { epochs: number; possible: Possible },
  context: Context,
): Work<Tuning & { seats: Seats; map: LearnedMap }> {
  const start = opening.seats;
  const show = (caption: string, current: () => Seats): void =>
    context.frame(() => {
      const seats = current();
      return { caption, made: seats.points, labels: labelsOf(seats, data) };
    });
  show(`Start: ${countOf(start.points.rows, "prototype")} from k-means`, () => start);
  using arena = new Arena();
  const space = new LearnedSpace(arena, parts, opening.warp, opening.mix, start.points.rows);
  const firstMap = space.describe();
  const tuner = new Tuner(arena, space, answers, weights, start);
  const work = tunePrototypes(tuner, {
    ...(answers instanceof Int32Array ? FOR_CLASSES : FOR_TARGETS),
    epochs,
    possible,
    random: context.random,
    onEpoch: (epoch) => show(`Epoch ${epoch} of ${epochs}`, () => tuner.read()),
  });
  const tuning = yield* withSidekick(arena, work);
  if (!tuning.seats && epochs > 0) context.notice(TUNING_UNDONE);
  const map = tuning.seats ? space.describe() : firstMap;
  const stretch = Math.sqrt(tuning.sharpness);
  return {
    ...tuning,
    seats: tuning.seats ?? { ...start, points: madePossible(start.points, possible) },
    map: { ...map, heights: map.heights.map((column) => column.map((height) => stretch * height)) },
  };
}

/** The teacher numbers only the classes that have rows. */
function labelsOf({ points, answers }: Seats, data: Dataset): Int32Array {
  if (!(answers instanceof Int32Array)) return new Int32Array(points.rows).fill(UNLABELLED);
  const counts = classCounts(data);
  return gather(
    indicesWhere(counts.length, (label) => counts[label] > 0),
    answers,
  );
}

function* madeRowsOf(seats: Seats, map: LearnedMap, data: Dataset): Work<MadeRows> {
  const { points: made, answers } = seats;
  const labels = labelsOf(seats, data);
  const [rows, prototypes] = [yield* within(0, 0.7, mapRows(map, data)), yield* within(0.7, 0.7, mapRows(map, made))];
  const ownClass =
    answers instanceof Int32Array ? ({ match: "same", queryKeys: data.labels, pointKeys: labels } as const) : undefined;
  const into = (yield* within(0.7, 1, neighborsOf(rows, prototypes, 1, ownClass))).rows;
  if (answers instanceof Int32Array) return { made, labels, into };
  return { made, labels, into, targets: targetsInUse(answers, data.targets as Targets) };
}

function spreadShares(map: LearnedMap, columns: Float64Array[]): number[] {
  const warp = warpOf(map);
  const spreads = columns.map((column, j) => {
    const length = map.mix ? sum(map.mix[j].map((part) => part * part)) : 1;
    return length * deviation(column.map((value) => warpValue(warp, value, j))) ** 2;
  });
  const total = sum(spreads) || 1;
  return spreads.map((spread) => (100 * spread) / total);
}
