import { gather } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { emptyLists, mergeLists, type NeighborLists } from "./neighbor-lists.ts";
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
    mergeLists(lists, visitors[group], { ...found, rows: gather(rows, found.rows) });
    yield (group + 1) / groups.length;
  }
  return lists;
}
