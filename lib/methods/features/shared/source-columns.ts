import type { Feature } from "../../../data/dataset.ts";

/** For each of the user's columns, the columns of numbers that code it. */
export function sourceColumns(features: readonly Feature[]): number[][] {
  const byName = new Map<string, number[]>();
  for (const [j, { name }] of features.entries()) {
    if (!byName.get(name)?.push(j)) byName.set(name, [j]);
  }
  return [...byName.values()];
}

/** The score of each of the user's columns, where those of its 0/1 columns add up to it. */
export function summedScores(features: readonly Feature[], scores: Float64Array): Float64Array {
  return Float64Array.from(sourceColumns(features), (block) => block.reduce((total, j) => total + scores[j], 0));
}
