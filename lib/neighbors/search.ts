import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { fastSearch } from "./fast-search.ts";
import type { KeyFilter, NeighborLists, Search } from "./neighbor-lists.ts";
import { plainScan } from "./plain-scan.ts";

/** The k nearest other rows of every row. k is capped at the number of other rows. */
export function neighborsWithin(points: Matrix, k: number, filter?: KeyFilter): Work<NeighborLists> {
  return runSearch({ points, queries: points, k: Math.min(k, Math.max(0, points.rows - 1)), skipSelf: true, filter });
}

/** The k nearest rows of `points` for each query. k is capped at the number of points. */
export function neighborsOf(queries: Matrix, points: Matrix, k: number, filter?: KeyFilter): Work<NeighborLists> {
  return runSearch({ points, queries, k: Math.min(k, points.rows), skipSelf: false, filter });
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
