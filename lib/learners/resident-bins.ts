import { sequence } from "../base/indices.ts";
import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { Arena, float64At, int32At } from "../kernels/heap.ts";
import { treeKernels } from "../kernels/trees.ts";
import type { Binned } from "./bins.ts";

/** As lib/kernels/assembly/trees/nodes.ts lays it out. */
export interface Tree {
  readonly nodes: Int32Array;
  readonly values: Float64Array;
}

/** A tree in kernel memory. */
export interface TreeAt {
  readonly nodes: number;
  readonly values: number;
}

/** Row numbers in kernel memory. */
export interface ListAt {
  readonly pointer: number;
  readonly count: number;
}

/** Binned rows in kernel memory, with the room to send them down a tree. */
export class ResidentBins {
  readonly rows: number;
  readonly cols: number;
  readonly bins: number;
  readonly binCounts: number;
  readonly everyRow: ListAt;
  /** By row, its leaf in the tree that it was last sent down. */
  readonly leaves: number;
  private readonly scratch: number;

  constructor(arena: Arena, { rows, cols, bins, binCounts }: Binned) {
    this.rows = rows;
    this.cols = cols;
    this.bins = arena.copy(bins);
    this.binCounts = arena.copy(binCounts);
    this.everyRow = { pointer: arena.copy(sequence(rows)), count: rows };
    this.leaves = arena.reserve(4 * rows);
    this.scratch = arena.reserve(8 * rows);
  }

  route(tree: TreeAt, list: ListAt, leaves = this.leaves): void {
    treeKernels().route(tree.nodes, this.bins, this.rows, list.pointer, list.count, this.scratch, leaves);
  }

  /** Adds the tree's answer for each listed row to `sums`. See `addTree` for the rest. */
  add(tree: TreeAt, list: ListAt, sums: number, width: number, stride = width, coarse = 0): void {
    this.route(tree, list);
    treeKernels().addTree(tree.nodes, tree.values, width, list.pointer, list.count, this.leaves, sums, stride, coarse);
  }
}

export function readTree(at: TreeAt, nodeCount: number, valueCount: number): Tree {
  return { nodes: int32At(at.nodes, 2 * nodeCount).slice(), values: float64At(at.values, valueCount).slice() };
}

/** The sum of the trees' answers for each row. Trees of `treeWidth` 1 take turns over the `width` columns. */
export function* sumTrees(binned: Binned, trees: readonly Tree[], width: number, treeWidth = width): Work<Matrix> {
  using arena = new Arena();
  const { rows } = binned;
  const resident = new ResidentBins(arena, binned);
  const sums = arena.zeroed(8 * rows * width);
  for (const [place, tree] of trees.entries()) {
    using room = new Arena();
    const at = { nodes: room.copy(tree.nodes), values: room.copy(tree.values) };
    resident.add(at, resident.everyRow, sums + 8 * ((place * treeWidth) % width), treeWidth, width);
    yield place / trees.length;
  }
  return { rows, cols: width, values: float64At(sums, rows * width).slice() };
}
