import { type Work, within } from "../base/work.ts";
import { rowRange } from "../data/matrix.ts";
import { Arena } from "../kernels/heap.ts";
import { emptyLists, type NeighborLists, type Search } from "./neighbor-lists.ts";
import { plainScan } from "./plain-scan.ts";
import { prepareSearch } from "./prepared-search.ts";
import { ResidentPoints } from "./resident-points.ts";
import type { Strategy } from "./search-index.ts";
import { searchTogether } from "./shared-search.ts";

/** Many queries among few points are taken in slabs of this size, so that they are never all copied. */
const SLAB_BYTES = 2 ** 26;

/** Searches with the kernels. */
export function* fastSearch(search: Search, forced?: Strategy, slabBytes = SLAB_BYTES): Work<NeighborLists> {
  const { points, queries, k, filter } = search;
  const slabs = Math.ceil(queries.values.byteLength / Math.max(slabBytes, points.values.byteLength));
  if (!(slabs > 1)) return yield* searchResident(search, forced);
  const lists = emptyLists(queries.rows, k);
  for (let first = 0, size = Math.ceil(queries.rows / slabs); first < queries.rows; first += size) {
    const end = Math.min(queries.rows, first + size);
    const slab = {
      ...search,
      queries: rowRange(queries, first, end),
      filter: filter && { ...filter, queryKeys: filter.queryKeys.subarray(first, end) },
    };
    const found = yield* within(first / queries.rows, end / queries.rows, searchResident(slab, forced));
    lists.rows.set(found.rows, first * k);
    lists.squaredDistances.set(found.squaredDistances, first * k);
  }
  return lists;
}

function* searchResident(search: Search, forced?: Strategy): Work<NeighborLists> {
  using arena = new Arena();
  const points = new ResidentPoints(arena, search.points, search.filter?.pointKeys);
  if (!points.ordinary) return yield* plainScan(search);
  return yield* searchTogether(arena, search, yield* prepareSearch(arena, search, points, forced));
}
