import type { Feature } from "../../../data/dataset.ts";

/**
 * The first `count` of the user's columns that `order` reaches, ascending. A nominal column counts once, and
 * keeps all its 0/1 columns.
 */
export function wholeColumns(features: readonly Feature[], order: Iterable<number>, count: number): number[] {
  const names = new Set<string>();
  for (const j of order) {
    if (names.size === count) break;
    names.add(features[j].name);
  }
  return features.flatMap(({ name }, j) => (names.has(name) ? [j] : []));
}
