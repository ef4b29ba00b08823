import { indicesWhere } from "../base/indices.ts";
import { type Matrix, rowOf } from "../data/matrix.ts";
import { Arena, heap, int32At } from "../kernels/heap.ts";
import { type Bindings, bind, neighborKernels } from "../kernels/neighbor-search.ts";
import { squaredDistance } from "./distance.ts";
import { kdTree } from "./kd-tree.ts";
import { ResidentPoints } from "./resident-points.ts";

/** Finds all rows near a query, one query at a time: `using index = new RangeIndex(points)`. */
export class RangeIndex implements Disposable {
  private readonly arena = new Arena();
  private readonly tree: Bindings | null;
  private readonly scratch: number;
  private readonly centre: number;
  private readonly found: number;

  constructor(private readonly points: Matrix) {
    try {
      const resident = points.rows > 0 ? new ResidentPoints(this.arena, points) : null;
      this.tree = resident?.ordinary ? kdTree(this.arena, resident, points.rows).bindings : null;
      this.scratch = this.arena.reserve(neighborKernels().searchScratchBytes(points.cols));
      this.centre = this.arena.reserve(8 * points.cols);
      this.found = this.arena.reserve(4 * points.rows);
    } catch (error) {
      this[Symbol.dispose]();
      throw error;
    }
  }

  /** The rows whose squared distance to a row of `from` is at most `squaredRadius`, in no particular order. */
  within(from: Matrix, row: number, squaredRadius: number): Int32Array {
    const { points, tree, centre, found } = this;
    if (!tree) return indicesWhere(points.rows, (point) => squaredDistance(from, row, points, point) <= squaredRadius);
    heap().f64.set(rowOf(from, row), centre / 8);
    bind(tree);
    return int32At(found, neighborKernels().searchRange(centre, squaredRadius, found, this.scratch)).slice();
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
