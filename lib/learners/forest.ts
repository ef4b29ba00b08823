// A random forest. Each tree has a seed of its own, and sums over trees are exact or taken in order, so the result is
// the same on any number of threads.
import type { Random } from "../base/random.ts";
import { type Helped, shareOut, type Tickets, takeParts } from "../base/share-out.ts";
import { sum } from "../base/summaries.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, mapCells, zeros } from "../data/matrix.ts";
import { Arena, float64At, int32At } from "../kernels/heap.ts";
import type { Binned } from "./bins.ts";
import { type Goal, widthOf } from "./goal.ts";
import { ResidentBins, sumTrees, type Tree } from "./resident-bins.ts";
import { TreeGrower, usualTries } from "./tree-grower.ts";

/** Rounds an answer to about a billionth. */
const EXACT_SUMS = 2 ** 23;
/** About 30 ms of growing. Less is not worth a helper. */
const LEAST_SHARED_EFFORT = 2e7;
const MOST_HELPER_BYTES = 5e8;

export interface ForestOptions {
  trees: number;
  /** Only the out-of-bag answers are wanted, and the trees of a large table would fill the memory. */
  discardTrees?: boolean;
  outOfBag?: boolean;
}

export interface Forest {
  readonly trees: readonly Tree[];
  readonly width: number;
  /** Each column's share of the fall in impurity. */
  readonly importances: Float64Array;
  /** Each row's answer from the trees that never saw it; zeros if all did. No rows unless asked for. */
  readonly outOfBag: Matrix;
}

interface Order extends ForestOptions {
  binned: Binned;
  goal: Goal;
  seeds: number[];
}

export interface ForestPiece extends Order {
  kind: "forest";
  tickets: Tickets;
}

interface Harvest extends Helped {
  /** One for each of `parts`. */
  grown: { tree: Tree | null; importances: Float64Array }[];
  unseenSums: Float64Array;
  unseenCounts: Int32Array;
}

export function drawSeed(random: Random): number {
  return random.below(2 ** 52);
}

export function* growForest(binned: Binned, goal: Goal, random: Random, options: ForestOptions): Work<Forest> {
  const order: Order = {
    ...options,
    binned,
    goal,
    seeds: Array.from({ length: options.trees }, () => drawSeed(random)),
  };
  const { rows, cols } = binned;
  using arena = new Arena();
  const plot = new Plot(arena, order);
  const effort = options.trees * rows * Math.log2(rows) * (usualTries(cols, goal) + 2);
  const helped = yield* shareOut<Harvest>({
    count: options.trees,
    helpersWorthHaving: (shareLeft) =>
      Math.floor(
        Math.min((shareLeft * effort) / LEAST_SHARED_EFFORT - 1, MOST_HELPER_BYTES / (rows * (2 * cols + 150))),
      ),
    piece: (tickets): ForestPiece => ({ ...order, kind: "forest", tickets }),
    doPart: (part) => plot.grow(part),
  });
  if (!helped) for (let part = 0; part < options.trees; part++) yield* plot.grow(part);
  return gatherForest(order, [plot.harvest(), ...(helped ?? [])]);
}

/** A helper's part of another thread's forest. */
export function* forestPiece(piece: ForestPiece): Work<Harvest> {
  using arena = new Arena();
  const plot = new Plot(arena, piece);
  yield* takeParts(piece.tickets, (part) => plot.grow(part));
  return plot.harvest();
}

/** The mean of the trees' answers. The rows are binned by the cuts that the forest was grown with. */
export function* askForest({ trees, width }: Forest, binned: Binned): Work<Matrix> {
  return mapCells(yield* sumTrees(binned, trees, width), (total) => total / trees.length);
}

/** One thread's share of a forest. */
class Plot {
  private readonly resident: ResidentBins;
  private readonly grower: TreeGrower;
  private readonly unseenSums: number;
  private readonly unseenCounts: Int32Array;
  private readonly parts: number[] = [];
  private readonly grown: Harvest["grown"] = [];

  constructor(
    arena: Arena,
    private readonly order: Order,
  ) {
    const { binned, goal, outOfBag } = order;
    this.resident = new ResidentBins(arena, binned);
    this.grower = new TreeGrower(arena, this.resident, goal, binned.rows);
    this.unseenCounts = new Int32Array(outOfBag ? binned.rows : 0);
    this.unseenSums = arena.zeroed(8 * this.unseenCounts.length * widthOf(goal));
  }

  *grow(part: number): Work<void> {
    const { resident, grower, unseenCounts } = this;
    const { seeds, goal, outOfBag, discardTrees } = this.order;
    const done = part / seeds.length;
    const unseen = yield* within(done, done, grower.grow(resident.everyRow, seeds[part]));
    if (outOfBag) {
      resident.add(grower.tree, unseen, this.unseenSums, widthOf(goal), widthOf(goal), EXACT_SUMS);
      const rows = int32At(unseen.pointer, unseen.count);
      for (let i = 0; i < rows.length; i++) unseenCounts[rows[i]]++;
    }
    this.parts.push(part);
    this.grown.push({ tree: discardTrees ? null : grower.read(), importances: grower.importances() });
    yield done;
  }

  harvest(): Harvest {
    const { parts, grown, unseenCounts } = this;
    const unseenSums = float64At(this.unseenSums, unseenCounts.length * widthOf(this.order.goal)).slice();
    return { parts, grown, unseenSums, unseenCounts };
  }
}

function gatherForest({ binned, goal }: Order, harvests: Harvest[]): Forest {
  const grown: Harvest["grown"] = [];
  for (const harvest of harvests)
    for (const [place, part] of harvest.parts.entries()) grown[part] = harvest.grown[place];
  const importances = new Float64Array(binned.cols);
  for (const tree of grown) {
    const total = sum(tree.importances) || 1;
    for (let j = 0; j < binned.cols; j++) importances[j] += tree.importances[j] / total / grown.length;
  }
  const width = widthOf(goal);
  const outOfBag = zeros(harvests[0].unseenCounts.length, width);
  for (let row = 0; row < outOfBag.rows; row++) {
    let count = 0;
    for (const { unseenCounts } of harvests) count += unseenCounts[row];
    for (let at = row * width; count > 0 && at < (row + 1) * width; at++) {
      for (const { unseenSums } of harvests) outOfBag.values[at] += unseenSums[at];
      outOfBag.values[at] /= count;
    }
  }
  return { trees: grown.flatMap(({ tree }) => tree ?? []), width, importances, outOfBag };
}
