import { orderBy } from "../../base/indices.ts";

export interface Ranks {
  /** From 1 for the smallest value. Equal values share the mean of their ranks. */
  ranks: number[];
  /** The sum of t^3 - t over the groups of t equal values. */
  tieTerm: number;
}

/** Means that are equal on paper can differ in their last bits, which must not count as a win. */
export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-10 * Math.max(Math.abs(a), Math.abs(b));
}

export function rankValues(values: readonly number[]): Ranks {
  const order = orderBy(values, "ascending");
  const ranks = new Array<number>(values.length);
  let tieTerm = 0;
  for (let start = 0, end = 0; start < order.length; start = end) {
    do end++;
    while (end < order.length && nearlyEqual(values[order[start]], values[order[end]]));
    for (let place = start; place < end; place++) ranks[order[place]] = (start + end + 1) / 2;
    const size = end - start;
    tieTerm += size * (size * size - 1);
  }
  return { ranks, tieTerm };
}
