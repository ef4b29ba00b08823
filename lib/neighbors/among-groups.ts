import { gather } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { emptyLists, type NeighborLists } from "./neighbor-lists.ts";
import { neighborsOf } from "./search.ts";

/**
 * The k nearest rows of each query among the groups that it visits. `groups` holds the rows of each, ascending and
 * in no other group, and `visitors` its queries. Each group is searched once, for all its visitors together.
 */
export function* neighborsAmongGroups(
  queries: Matrix,
  points: Matrix,
  k: number,
  groups: readonly Int32Array[],
  visitors: readonly number[][],
): Work<NeighborLists> {
  const lists = emptyLists(queries.rows, Math.min(k, points.rows));
  for (const [group, rows] of groups.entries()) {
    if (visitors[group].length === 0) continue;
    const search = neighborsOf(pickRows(queries, visitors[group]), pickRows(points, rows), k);
    const found = yield* within(group / groups.length, (group + 1) / groups.length, search);
    merge(lists, visitors[group], { ...found, rows: gather(rows, found.rows) });
    yield (group + 1) / groups.length;
  }
  return lists;
}

function merge(lists: NeighborLists, queries: readonly number[], found: NeighborLists): void {
  const { k, rows, squaredDistances } = lists;
  const precedes = (at: number, place: number): boolean =>
    rows[place] < 0 ||
    found.squaredDistances[at] < squaredDistances[place] ||
    (found.squaredDistances[at] === squaredDistances[place] && found.rows[at] < rows[place]);
  for (let visitor = 0; visitor < queries.length; visitor++) {
    const first = queries[visitor] * k;
    for (let at = visitor * found.k; at < (visitor + 1) * found.k && precedes(at, first + k - 1); at++) {
      let place = first + k - 1;
      for (; place > first && precedes(at, place - 1); place--) {
        rows[place] = rows[place - 1];
        squaredDistances[place] = squaredDistances[place - 1];
      }
      rows[place] = found.rows[at];
      squaredDistances[place] = found.squaredDistances[at];
    }
  }
}
