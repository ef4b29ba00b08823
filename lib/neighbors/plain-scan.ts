import type { Work } from "../base/work.ts";
import { squaredDistancesTo } from "./distance.ts";
import { emptyLists, type NeighborLists, type Search } from "./neighbor-lists.ts";

/** Compares every query with every point in float64. The faster searches must give exactly this. */
export function* plainScan({ points, queries, k, skipSelf, filter }: Search): Work<NeighborLists> {
  const lists = emptyLists(queries.rows, k);
  const distances = new Float64Array(points.rows);
  for (let query = 0; query < queries.rows && k > 0; query++) {
    squaredDistancesTo(points, queries, query, distances);
    for (let row = 0; row < points.rows; row++) {
      if (skipSelf && row === query) continue;
      if (filter && (filter.pointKeys[row] === filter.queryKeys[query]) !== (filter.match === "same")) continue;
      offer(lists, query, row, distances[row]);
    }
    if (query % 16 === 15) yield query / queries.rows;
  }
  return lists;
}

/** Rows arrive in ascending order, so a later one never passes an equal distance. */
function offer({ k, rows, squaredDistances }: NeighborLists, query: number, row: number, distance: number): void {
  const first = query * k;
  let place = first + k;
  while (place > first && (rows[place - 1] < 0 || distance < squaredDistances[place - 1])) {
    if (--place + 1 < first + k) {
      rows[place + 1] = rows[place];
      squaredDistances[place + 1] = squaredDistances[place];
    }
  }
  if (place < first + k) {
    rows[place] = row;
    squaredDistances[place] = distance;
  }
}
