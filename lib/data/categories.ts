// The 0/1 columns that code one nominal column, taken together.
import { indexOfLargest } from "../base/indices.ts";
import type { Feature } from "./dataset.ts";

/** The columns of one nominal column, and what 0 and 1 have become in each under the scaling so far. */
export interface CategoryGroup {
  places: number[];
  off: number[];
  on: number[];
}

/** Leaves out columns that no longer have a way back to their categories. */
export function categoryGroups(features: readonly Feature[]): CategoryGroup[] {
  const groups = new Map<string, CategoryGroup>();
  for (const [place, { name, category, units }] of features.entries()) {
    if (category === undefined || !units) continue;
    const group = groups.get(name) ?? { places: [], off: [], on: [] };
    groups.set(name, group);
    // Scaling makes 0 of a constant column. Its category is then in every row or in none.
    const { scale, offset } = units;
    group.places.push(place);
    group.off.push(scale === 0 ? -offset : (0 - offset) / scale);
    group.on.push(scale === 0 ? 1 - offset : (1 - offset) / scale);
  }
  return [...groups.values()];
}

/** Gives the row, in place, the one category that it has most of in each nominal column. Returns whether it changed. */
export function makeCategoriesWhole(row: Float64Array, groups: readonly CategoryGroup[]): boolean {
  let changed = false;
  for (const { places, off, on } of groups) {
    const shares = places.map((j, at) => (row[j] - off[at]) / (on[at] - off[at]));
    const most = indexOfLargest(shares);
    changed ||= shares[most] < 1 - 1e-9;
    for (const [at, j] of places.entries()) row[j] = at === most ? on[at] : off[at];
  }
  return changed;
}
