import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { fastSearch } from "./fast-search.ts";
import { emptyLists, type KeyFilter, type NeighborLists, type Search } from "./neighbor-lists.ts";
import { plainScan } from "./plain-scan.ts";

const SLAB_CELLS = 2 ** 21;

/** The k nearest other rows of every row. k is capped at the number of other rows. */
export function neighborsWithin(points: Matrix, k: number, filter?: KeyFilter): Work<NeighborLists> {
  return runSearch({ points, queries: points, k: Math.min(k, Math.max(0, points.rows - 1)), skipSelf: true, filter });
}

/** The k nearest rows of `points` for each query. k is capped at the number of points. */
export function neighborsOf(queries: Matrix, points: Matrix, k: number, filter?: KeyFilter): Work<NeighborLists> {
  return runSearch({ points, queries, k: Math.min(k, points.rows), skipSelf: false, filter });
}

/** As `neighborsOf`, for some `rows` of `source`. They are copied a slab at a time. The filter has a key for each. */
export function* neighborsOfRows(
  source: Matrix,
  rows: Int32Array,
  points: Matrix,
  k: number,
  filter?: KeyFilter,
  slabCells = Math.max(SLAB_CELLS, points.values.length / 2),
): Work<NeighborLists> {
  const size = Math.ceil(slabCells / source.cols);
  if (rows.length <= size) return yield* neighborsOf(pickRows(source, rows), points, k, filter);
  const lists = emptyLists(rows.length, Math.min(k, points.rows));
  const room = new Float64Array(size * source.cols);
  for (let first = 0; first < rows.length; first += size) {
    const end = Math.min(rows.length, first + size);
    const keys = filter && { ...filter, queryKeys: filter.queryKeys.subarray(first, end) };
    const search = neighborsOf(pickRows(source, rows.subarray(first, end), room), points, k, keys);
    const found = yield* within(first / rows.length, end / rows.length, search);
    lists.rows.set(found.rows, first * lists.k);
    lists.squaredDistances.set(found.squaredDistances, first * lists.k);
  }
  return lists;
}

/** For every row the nearest row of another class; row -1 at an infinite distance where there is none. */
export function nearestEnemies(points: Matrix, labels: Int32Array): Work<NeighborLists> {
  return neighborsOf(points, points, 1, { match: "other", queryKeys: labels, pointKeys: labels });
}

/** Preparing the kernels costs about as much as a handful of plain queries. */
function runSearch(search: Search): Work<NeighborLists> {
  const { points, queries, k } = search;
  const small = k === 0 || queries.rows <= 8 || queries.rows * points.rows * (points.cols + 4) < 30_000;
  return small ? plainScan(search) : fastSearch(search);
}
