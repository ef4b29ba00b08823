import type { Matrix } from "../data/matrix.ts";

/**
 * The `k` nearest rows of each query, ordered by (distance, row). Query i has the places i * k to (i + 1) * k - 1.
 * A place that no row qualifies for holds row -1 and an infinite distance.
 */
export interface NeighborLists {
  readonly k: number;
  readonly rows: Int32Array;
  readonly squaredDistances: Float64Array;
}

/** Which rows may answer a query: any, or those whose key equals, or differs from, the query's. */
export interface KeyFilter {
  readonly match: "same" | "other";
  readonly queryKeys: Int32Array;
  readonly pointKeys: Int32Array;
}

export interface Search {
  readonly points: Matrix;
  readonly queries: Matrix;
  readonly k: number;
  /** The queries are the points, and none may answer itself. */
  readonly skipSelf: boolean;
  readonly filter?: KeyFilter;
}

export function emptyLists(queryCount: number, k: number): NeighborLists {
  return {
    k,
    rows: new Int32Array(queryCount * k).fill(-1),
    squaredDistances: new Float64Array(queryCount * k).fill(Number.POSITIVE_INFINITY),
  };
}
