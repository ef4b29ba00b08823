// The local set of a row is itself and every row strictly nearer to it than its nearest enemy.
import { type Work, within } from "../../base/work.ts";
import { type Dataset, rowsByClass } from "../../data/dataset.ts";
import { pickRows } from "../../data/matrix.ts";
import { RangeIndex } from "../../neighbors/range-index.ts";
import { nearestEnemies } from "../../neighbors/search.ts";
import { coverLimits } from "../condensing/selective/covering.ts";
import { pairSeconds, searchSeconds } from "../costs.ts";
import type { Shape } from "../method.ts";

/** Counts only, by row: the sets themselves can hold most of a class each. */
export interface LocalSets {
  /** The nearest enemy, or -1 if there is one class. */
  enemies: Int32Array;
  /** The largest squared distance inside the set; below 0 if an enemy lies on the row. */
  limits: Float64Array;
  sizes: Int32Array;
  /** How many sets hold the row, its own included. */
  holders: Int32Array;
  /** Every pair twice: for the enemies, and for the sets. */
  distances: number;
}

const CELLS_PER_PAUSE = 2e7;

export const LOCAL_SET_COST = "Two searches per row, and time for each row that a local set holds";

export function* countLocalSets(data: Dataset): Work<LocalSets> {
  const { rows: enemies, squaredDistances } = yield* within(0, 0.4, nearestEnemies(data, data.labels));
  const limits = coverLimits(squaredDistances);
  const classes = rowsByClass(data).filter((rows) => rows.length > 0);
  const sizes = new Int32Array(data.rows);
  const holders = new Int32Array(data.rows);
  const sets = { enemies, limits, sizes, holders, distances: data.rows * (data.rows - 1) };
  if (classes.length === 1) return { ...sets, sizes: sizes.fill(data.rows), holders: holders.fill(data.rows) };

  let done = 0;
  for (const rows of classes) {
    // No enemy is inside a set, so each class is searched alone.
    const points = pickRows(data, rows);
    using index = new RangeIndex(points);
    const batch = Math.ceil(CELLS_PER_PAUSE / (points.values.length + data.cols ** 2));
    for (let place = 0; place < rows.length; place++, done++) {
      const limit = limits[rows[place]];
      const members = limit < 0 ? Int32Array.of(place) : index.within(points, place, limit);
      sizes[rows[place]] = members.length;
      for (let at = 0; at < members.length; at++) holders[rows[members[at]]]++;
      if (place % batch === 0) yield 0.4 + (0.6 * done) / data.rows;
    }
  }
  return sets;
}

/** Supposes that a set holds a twentieth of its class. Where the classes lie far apart, it holds most. */
export function localSetSeconds(shape: Shape): number {
  return 2.8 * searchSeconds(shape) + pairSeconds(shape.rows ** 2 / Math.max(1, shape.classes) / 20, shape.cols);
}
