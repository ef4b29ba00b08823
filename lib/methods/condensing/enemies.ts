import { type Work, within } from "../../base/work.ts";
import { nearestEnemies } from "../../neighbors/search.ts";
import { canonicalOrder } from "./canonical-order.ts";
import type { CanonicalSet } from "./canonical-set.ts";

/** Each row's nearest row of another class. */
export interface Enemies {
  rows: Int32Array;
  squaredDistances: Float64Array;
  /** The rows that are not spared, those nearest to an enemy first. */
  ascending: Int32Array;
}

export function* findEnemies(set: CanonicalSet): Work<Enemies> {
  const { rows, squaredDistances } = yield* within(0, 0.9, nearestEnemies(set, set.labels));
  return { rows, squaredDistances, ascending: yield* within(0.9, 1, unsparedBy(set, squaredDistances)) };
}

/** The rows that are not spared, by ascending key and then in canonical order. */
export function* unsparedBy(set: CanonicalSet, keys: Float64Array): Work<Int32Array> {
  const order = yield* canonicalOrder({ rows: set.rows, cols: 1, values: keys }, new Int32Array(set.rows));
  return set.spared.includes(1) ? order.filter((row) => set.spared[row] === 0) : order;
}

/** The nominal count for finding every row's nearest enemy: each pair of rows once. */
export function allPairs({ rows }: CanonicalSet): number {
  return (rows * (rows - 1)) / 2;
}
