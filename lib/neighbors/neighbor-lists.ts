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

/** Adds what was `found` for these queries, among other rows than those that their lists hold. */
export function mergeLists(lists: NeighborLists, queries: ArrayLike<number>, found: NeighborLists): void {
  const { k, rows, squaredDistances } = lists;
  const precedes = (at: number, place: number): boolean =>
    found.rows[at] >= 0 &&
    (rows[place] < 0 ||
      found.squaredDistances[at] < squaredDistances[place] ||
      (found.squaredDistances[at] === squaredDistances[place] && found.rows[at] < rows[place]));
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
