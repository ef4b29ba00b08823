import { indicesWhere } from "../base/indices.ts";
import type { Matrix } from "../data/matrix.ts";
import { squaredDistancesTo } from "./distance.ts";

/** Finds all rows near a query, one query at a time: `using index = new RangeIndex(points)`. */
export class RangeIndex implements Disposable {
  private readonly distances: Float64Array;

  constructor(private readonly points: Matrix) {
    this.distances = new Float64Array(points.rows);
  }

  /** The rows whose squared distance to a row of `from` is at most `squaredRadius`, in no particular order. */
  within(from: Matrix, row: number, squaredRadius: number): Int32Array {
    const distances = squaredDistancesTo(this.points, from, row, this.distances);
    return indicesWhere(distances.length, (point) => distances[point] <= squaredRadius);
  }

  [Symbol.dispose](): void {}
}
