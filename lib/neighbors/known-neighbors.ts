import { gather } from "../base/indices.ts";
import type { Work } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { neighborsOf, neighborsWithin } from "./search.ts";

/** The nearest neighbours of some rows among themselves, which answer most later searches among subsets of them. */
export class KnownNeighbors {
  private readonly placeOf: Int32Array;

  private constructor(
    private readonly points: Matrix,
    private readonly rows: Int32Array,
    private readonly k: number,
    private readonly neighbors: Int32Array,
  ) {
    this.placeOf = new Int32Array(points.rows);
    for (let place = 0; place < rows.length; place++) this.placeOf[rows[place]] = place;
  }

  /** `rows` is ascending. */
  static *of(points: Matrix, rows: Int32Array, k: number): Work<KnownNeighbors> {
    const lists = yield* neighborsWithin(pickRows(points, rows), k);
    return new KnownNeighbors(points, rows, lists.k, gather(rows, lists.rows));
  }

  get listed(): number {
    return this.rows.length;
  }

  /** For each of `queries`, the nearest of `candidates`, which is ascending. Both are listed rows, and they share none. */
  *nearestAmong(queries: Int32Array, candidates: Int32Array): Work<Int32Array> {
    const { points, k, neighbors, placeOf } = this;
    const isCandidate = new Uint8Array(points.rows);
    for (const row of candidates) isCandidate[row] = 1;
    const nearest = new Int32Array(queries.length);
    const unknown: number[] = [];
    for (let query = 0; query < queries.length; query++) {
      let at = placeOf[queries[query]] * k;
      const end = at + k;
      while (at < end && !isCandidate[neighbors[at]]) at++;
      if (at < end) nearest[query] = neighbors[at];
      else unknown.push(query);
    }
    if (unknown.length === 0) return nearest;
    const found = yield* neighborsOf(pickRows(points, gather(queries, unknown)), pickRows(points, candidates), 1);
    for (const [place, query] of unknown.entries()) nearest[query] = candidates[found.rows[place]];
    return nearest;
  }
}
