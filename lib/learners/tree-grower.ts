import type { Work } from "../base/work.ts";
import { type Arena, float64At, int32At } from "../kernels/heap.ts";
import { treeKernels } from "../kernels/trees.ts";
import { type Goal, widthOf } from "./goal.ts";
import { type ListAt, type ResidentBins, readTree, type Tree, type TreeAt } from "./resident-bins.ts";

const CELLS_PER_PAUSE = 4e6;

/** The square root of the columns for classes, and a third of them for a target. */
export function usualTries(cols: number, { classes }: Goal): number {
  return Math.max(1, Math.floor(classes > 0 ? Math.sqrt(cols) : cols / 3));
}

/** Grows the trees of a forest one after the other, each in the room of the last. */
export class TreeGrower {
  readonly tree: TreeAt;
  private readonly state: number;
  private readonly importancesAt: number;
  private readonly unseen: number;

  /** No list of rows is longer than `mostRows`. Each split looks at `tries` columns. */
  constructor(
    arena: Arena,
    private readonly resident: ResidentBins,
    goal: Goal,
    mostRows: number,
    tries = usualTries(resident.cols, goal),
  ) {
    const { bins, rows, cols, binCounts } = resident;
    const classRoom = 4 * (goal.classes + 8);
    // A leaf with several classes has at least two rows.
    const mostValues = goal.classes > 0 ? Math.ceil(mostRows / 2) * widthOf(goal) : mostRows;
    this.tree = { nodes: arena.reserve(16 * mostRows), values: arena.reserve(8 * mostValues) };
    this.importancesAt = arena.reserve(8 * cols);
    this.unseen = arena.reserve(4 * mostRows + 4);
    const [samples, spare, packed] = [0, 1, 2].map(() => arena.reserve(8 * mostRows + 8));
    const fields = [
      ...[0, 0, bins, rows, cols, binCounts, goal.classes, arena.copy(goal.answers), tries, samples, spare, packed],
      ...[this.tree.nodes, this.tree.values, this.importancesAt, arena.reserve(4 * cols), arena.reserve(20 * 40)],
      ...[256 * classRoom, 256, classRoom, classRoom, classRoom, classRoom, classRoom].map((bytes) =>
        arena.zeroed(bytes),
      ),
      ...[0, 0, 0, 0],
    ];
    this.state = arena.copy(Uint32Array.from(fields));
  }

  /** Grows a tree on `draws` of the listed rows, drawn with replacement. Returns the rows that were not drawn. */
  *grow(list: ListAt, seed: number, draws = list.count): Work<ListAt> {
    const count = treeKernels().plant(this.state, list.pointer, list.count, draws, seed, this.unseen);
    while (!treeKernels().growOn(this.state, CELLS_PER_PAUSE)) yield 0;
    return { pointer: this.unseen, count };
  }

  get nodeCount(): number {
    return int32At(this.state, 1)[0];
  }

  read(): Tree {
    return readTree(this.tree, this.nodeCount, int32At(this.state, 2)[1]);
  }

  /** By column, how much the last tree's splits on it lowered the impurity. */
  importances(): Float64Array {
    return float64At(this.importancesAt, this.resident.cols).slice();
  }
}
