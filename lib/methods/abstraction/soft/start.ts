import type { Random } from "../../../base/random.ts";
import { quantile } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, stackRows } from "../../../data/matrix.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { kMeansFromRandomRows } from "../class-k-means.ts";

const PASSES = 8;
/** More rows for each seat than this would hardly change where k-means puts it. */
const ROWS_PER_SEAT = 200;

export interface Start {
  points: Matrix;
  /** The group that each point is of. */
  labels: Int32Array;
  distances: number;
}

/** k-means within each group of rows, with seats by its size, rounded down, and at least one. */
export function* startingPrototypes(
  groups: Int32Array[],
  pointsOf: (rows: Int32Array) => Matrix,
  share: number,
  random: Random,
): Work<Start> {
  const parts: Matrix[] = [];
  const labels: number[] = [];
  let distances = 0;
  for (const [label, rows] of groups.entries()) {
    if (rows.length === 0) continue;
    const seats = Math.max(1, Math.floor(share * rows.length + 1e-9));
    const most = Math.max(ROWS_PER_SEAT * seats, 2000);
    const work = kMeansFromRandomRows(
      pointsOf(rows.length > most ? random.sample(rows, most) : rows),
      seats,
      random,
      PASSES,
    );
    const clustering = yield* within(label / groups.length, (label + 1) / groups.length, work);
    parts.push(clustering.means);
    for (let seat = 0; seat < seats; seat++) labels.push(label);
    distances += clustering.distances;
  }
  return { points: stackRows(parts), labels: Int32Array.from(labels), distances };
}

/** The median distance from a row to its nearest prototype, among those that lie on none. 0 if all do. */
export function* typicalGap(sample: Matrix, prototypes: Matrix): Work<number> {
  const gaps = (yield* neighborsOf(sample, prototypes, 1)).squaredDistances.filter((gap) => gap > 0);
  return gaps.length > 0 ? Math.sqrt(quantile(gaps, 0.5)) : 0;
}

/** `keep` as a share of the rows. */
export function shareOf(keep: number, rows: number): number {
  return keep < 1 ? keep : Math.min(1, keep / rows);
}
