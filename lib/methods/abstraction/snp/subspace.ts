// Among prototypes that lie in a subspace, a row's nearest is that of its projection: what is left over adds the same
// to every distance. So wide rows that lie near a few directions are tuned on their projections alone.
import { sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { quantile } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { groupMeans } from "../../../data/group-means.ts";
import { type Matrix, mapCells, pickRows, rowOf, rowRange, stackRows } from "../../../data/matrix.ts";
import { dot } from "../../../learners/lbfgs.ts";
import { transpose } from "../../../linalg/elementwise.ts";
import { multiply, timesTranspose, transposeTimes } from "../../../linalg/product.ts";
import { qr } from "../../../linalg/qr.ts";
import { medianRow } from "./plain-space.ts";

export const SUBSPACE_AXES = 128;
const LEAST_COLUMNS = 320;
const LEAST_ROWS = 4000;
const FITTING_ROWS = 1500;
const TRIAL_ROWS = 100;
const ROUNDS = 2;
/** Of a typical row's squared length. */
const LEAST_CAPTURED = 0.75;
const MOST_CLASS_AXES = 32;

export interface Subspace {
  centre: Float64Array;
  /** Orthonormal columns. */
  axes: Matrix;
}

export function subspacePays(rows: number, cols: number): boolean {
  return cols >= LEAST_COLUMNS && rows >= LEAST_ROWS;
}

/**
 * Rough principal axes, and the directions of the classes' means, which may decide much with little spread. Null if
 * they leave too much of the rows out.
 */
export function* findSubspace(data: Dataset, random: Random): Work<Subspace | null> {
  const drawn = pickRows(data, random.sample(sequence(data.rows), FITTING_ROWS + TRIAL_ROWS));
  const centre = medianRow(drawn);
  const centred = (points: Matrix): Matrix => mapCells(points, (value, j) => value - centre[j]);
  const sample = centred(drawn);
  const [fitting, trial] = [rowRange(sample, 0, FITTING_ROWS), rowRange(sample, FITTING_ROWS, sample.rows)];
  const { means, sizes } = groupMeans(data, data.labels, data.classes.length);
  const classes = sequence(sizes.length).filter((label) => sizes[label] > 0);
  const ofClasses = centred(pickRows(means, classes.subarray(0, MOST_CLASS_AXES)));

  const count = SUBSPACE_AXES - ofClasses.rows;
  let directions = transpose(rowRange(fitting, 0, count));
  for (let round = 0; round < ROUNDS; round++) {
    const { q } = yield* within(0, 0, qr(yield* within(0, 0, multiply(fitting, directions))));
    directions = yield* within(0, 0, transposeTimes(fitting, q));
  }
  const { q: axes } = yield* within(0, 1, qr(transpose(stackRows([ofClasses, transpose(directions)]))));
  const kept = yield* within(1, 1, multiply(trial, axes));
  const squared = (points: Matrix, row: number): number => dot(rowOf(points, row), rowOf(points, row));
  const shares = Array.from({ length: trial.rows }, (_, row) => squared(kept, row) / squared(trial, row) || 0);
  return quantile(shares, 0.5) >= LEAST_CAPTURED ? { centre, axes } : null;
}

/** From coordinates along the axes back to the data's columns. */
export function* lift({ centre, axes }: Subspace, points: Matrix): Work<Matrix> {
  return mapCells(yield* timesTranspose(points, axes), (value, j) => value + centre[j]);
}
