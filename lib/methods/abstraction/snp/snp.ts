import { sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { quantile } from "../../../base/summaries.ts";
import { countOf } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import { type Dataset, rowsByClass } from "../../../data/dataset.ts";
import { type Matrix, pickRows, stackRows, zeros } from "../../../data/matrix.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { pairSeconds, searchSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Context, LabelledPoints, Outcome } from "../../method.ts";
import { keep, keptCount, wholeNumber } from "../../params.ts";
import { kMeansFromRandomRows } from "../class-k-means.ts";
import { MOST_ROWS_PER_EPOCH, SAMPLE_ROWS, tunePrototypes } from "./tuning.ts";

const START_PASSES = 8;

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
  },
  cost: "Per epoch, about ten distances for each row; every third epoch, a search among the prototypes.",
  estimate: (shape, params) => {
    const rowsOut = keptCount(params.keep, shape.rows);
    const visits = params.epochs * Math.min(shape.rows, MOST_ROWS_PER_EPOCH);
    const search = searchSeconds({ ...shape, rows: rowsOut }, visits / 2 + shape.rows);
    return { seconds: search + pairSeconds(visits * (20 + rowsOut / 128), shape.cols), rowsOut };
  },
  *run(data, params, context) {
    const share = params.keep < 1 ? params.keep : Math.min(1, params.keep / data.rows);
    const start = yield* within(0, 0.1, startingPrototypes(data, share, context.random));
    const tuned = yield* within(0.1, 0.95, improve(data, start.prototypes, params.epochs, context));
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

function* startingPrototypes(
  data: Dataset,
  share: number,
  random: Random,
): Work<{ prototypes: LabelledPoints; distances: number }> {
  const parts: Matrix[] = [];
  const labels: number[] = [];
  let distances = 0;
  for (const [label, rows] of rowsByClass(data).entries()) {
    if (rows.length === 0) continue;
    const seats = Math.max(1, Math.floor(share * rows.length + 1e-9));
    const work = kMeansFromRandomRows(pickRows(data, rows), seats, random, START_PASSES);
    const clustering = yield* within(label / data.classes.length, (label + 1) / data.classes.length, work);
    parts.push(clustering.means);
    for (let seat = 0; seat < seats; seat++) labels.push(label);
    distances += clustering.distances;
  }
  return { prototypes: { ...stackRows(parts), labels: Int32Array.from(labels) }, distances };
}

function* improve(
  data: Dataset,
  start: LabelledPoints,
  epochs: number,
  context: Context,
): Work<Outcome & { prototypes: LabelledPoints }> {
  const { random } = context;
  context.frame(() => ({
    caption: `Start: ${countOf(start.rows, "prototype")} from k-means`,
    made: start,
    labels: start.labels,
  }));
  const sample = pickRows(data, random.sample(sequence(data.rows), SAMPLE_ROWS));
  const gaps = (yield* within(0, 0, neighborsOf(sample, start, 1))).squaredDistances.filter((gap) => gap > 0);
  const oneClass = start.labels.every((label) => label === start.labels[0]);
  if (epochs === 0 || oneClass || gaps.length === 0) return { prototypes: start };

  const units = new WorkingUnits(data, Math.sqrt(quantile(gaps, 0.5)));
  const { prototypes, objective, distances, moves } = yield* tunePrototypes(units.enter(data), units.enter(start), {
    epochs,
    random,
    onEpoch: (epoch, current) =>
      context.frame(() => {
        const made = units.leave(current());
        return { caption: `Epoch ${epoch} of ${epochs}`, made, labels: made.labels };
      }),
  });
  return { prototypes: units.leave(prototypes), objective, distances, figures: { moves } };
}

/** Centred, divided by one scale, and padded to an even number of columns for the kernels. */
class WorkingUnits {
  private readonly centre: Float64Array;

  constructor(
    data: Matrix,
    private readonly scale: number,
  ) {
    this.centre = columnStatistics(data).mean;
  }

  enter(points: LabelledPoints): LabelledPoints {
    const cols = this.centre.length;
    return this.convert(points, cols + (cols % 2), (value, j) => (value - this.centre[j]) / this.scale);
  }

  leave(points: LabelledPoints): LabelledPoints {
    return this.convert(points, this.centre.length, (value, j) => value * this.scale + this.centre[j]);
  }

  private convert(
    points: LabelledPoints,
    cols: number,
    change: (value: number, col: number) => number,
  ): LabelledPoints {
    const converted = zeros(points.rows, cols);
    for (let i = 0; i < points.rows; i++) {
      for (let j = 0; j < this.centre.length; j++)
        converted.values[i * cols + j] = change(points.values[i * points.cols + j], j);
    }
    return { ...converted, labels: points.labels };
  }
}
