import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Arena, float64At, heap, int32At } from "../../../kernels/heap.ts";
import { treeKernels } from "../../../kernels/trees.ts";
import { drawSeed } from "../../../learners/forest.ts";
import { widthOf } from "../../../learners/goal.ts";
import type { ListAt, ResidentBins } from "../../../learners/resident-bins.ts";
import { TreeGrower, usualTries } from "../../../learners/tree-grower.ts";
import { markOf, strongestBut, type Teaching } from "./teacher.ts";

const [LEAST_TREES, MOST_TREES] = [10, 36];
const MOST_KEPT_FOR_ALL_TREES = 2500;
/** The share of the trees that draw a given row. */
const IN_BAG = 0.632;
/** A margin of this size counts as well on the way to a right answer. */
const SOFTNESS = 0.2;
/** No single row overturns an answer that leads by so much. */
const SAFE_MARGIN = 0.6;
/** The share of the columns: between a forest's third and boosting's all, so that the rows suit both. */
const TRIED_FOR_TARGET = 0.5;
const ROUGH_TREES = 1 / 3;
const STANDING_WORDS = 6;
const HELPED_WORD = 11;

/** A rough trial asks only some of the trees. After a commit, later answers take the change as made. */
export type Trial = "rough" | "full" | "commit";

/** The `ShelvedTree` of lib/kernels/assembly/trees/trial.ts, in its order. */
type Shelf = Record<"nodes" | "memberStarts" | "members" | "onlookerStarts" | "onlookers", number>;

/** A large table outgrows the processor's caches, so fewer trees keep the time in line with its rows. */
export function studentTrees(kept: number): number {
  return Math.max(LEAST_TREES, Math.round(MOST_TREES * Math.min(1, Math.sqrt(MOST_KEPT_FOR_ALL_TREES / kept))));
}

/** A small forest on the kept rows, which can say what one row more or less would do to its answers on all rows. */
export class ForestStudent {
  /** Its answer to every row when it last learnt. */
  readonly beliefs: Float64Array;
  /** As in `Teaching`. */
  readonly marks: Float64Array;
  private readonly grower: TreeGrower;
  private readonly shelves: Shelf[];
  private readonly wanted: Int32Array;
  private readonly at: Record<"kept" | "list" | "votes" | "standings" | "trial", number>;

  constructor(
    arena: Arena,
    private readonly resident: ResidentBins,
    readonly teaching: Teaching,
    mostKept: number,
  ) {
    const { rows, cols, bins } = resident;
    const { goal, aims } = teaching;
    this.beliefs = new Float64Array(aims.length);
    this.marks = new Float64Array(rows);
    this.wanted = new Int32Array(rows).map((_, row) => strongestBut(-1, aims, row, goal.classes));
    const tries = goal.classes > 0 ? usualTries(cols, goal) : Math.ceil(TRIED_FOR_TARGET * cols);
    this.grower = new TreeGrower(arena, resident, goal, mostKept, tries);
    this.shelves = Array.from({ length: studentTrees(mostKept) }, () => ({
      nodes: arena.reserve(16 * mostKept),
      memberStarts: arena.reserve(8 * mostKept + 8),
      members: arena.reserve(4 * mostKept),
      onlookerStarts: arena.reserve(8 * mostKept + 8),
      onlookers: arena.reserve(4 * rows),
    }));
    const standings = arena.zeroed(4 * STANDING_WORDS * rows);
    const trial = Uint32Array.of(
      ...[bins, rows, cols, tries, goal.classes, arena.copy(goal.answers)],
      ...[arena.copy(Uint32Array.from(this.shelves.flatMap(Object.values))), standings],
      ...[arena.reserve(4 * rows + 4), arena.reserve(4096), arena.reserve(96), 0, 0],
    );
    const [kept, list, votes] = [4 * mostKept, 4 * rows, aims.byteLength].map((bytes) => arena.reserve(bytes));
    this.at = { kept, list, votes, standings, trial: arena.copy(trial) };
  }

  *learn(kept: Int32Array, random: Random): Work<void> {
    const { at, resident, grower, beliefs } = this;
    const { rows, everyRow, leaves } = resident;
    const { shelve } = treeKernels();
    int32At(at.kept, kept.length).set(kept);
    float64At(at.votes, beliefs.length).fill(0);
    const nodeCounts: number[] = [];
    for (const shelf of this.shelves) {
      const unseen = yield* within(0, 0, grower.grow({ pointer: at.kept, count: kept.length }, drawSeed(random)));
      const { nodeCount, tree } = grower;
      nodeCounts.push(nodeCount);
      resident.add(tree, everyRow, at.votes, widthOf(this.teaching.goal));
      shelve(leaves, at.list, this.listDrawn(kept, unseen), nodeCount, shelf.memberStarts, shelf.members);
      heap().bytes.copyWithin(shelf.nodes, tree.nodes, tree.nodes + 8 * nodeCount);
      // The leaves wait here until it is known which rows are in doubt.
      heap().bytes.copyWithin(shelf.onlookers, leaves, leaves + 4 * rows);
      if (rows > 20_000) yield nodeCounts.length / this.shelves.length;
    }
    const votes = float64At(at.votes, beliefs.length);
    for (let cell = 0; cell < votes.length; cell++) beliefs[cell] = votes[cell] / this.shelves.length;
    const inDoubt = this.takeStandings();
    for (const [place, shelf] of this.shelves.entries()) {
      heap().bytes.copyWithin(leaves, shelf.onlookers, shelf.onlookers + 4 * rows);
      shelve(leaves, at.list, inDoubt, nodeCounts[place], shelf.onlookerStarts, shelf.onlookers);
    }
    yield 1;
  }

  /** The gain from adding the row, or from dropping it. */
  gainOf(row: number, adding: boolean, trial: Trial): number {
    const trees = Math.ceil(this.shelves.length * (trial === "rough" ? ROUGH_TREES : 1));
    // A kept row is tried on the trees that did not draw it.
    const step = adding ? IN_BAG / trees : -IN_BAG / ((1 - IN_BAG) * trees);
    return treeKernels().tryRow(this.at.trial, row, trees, step, SOFTNESS, trial === "commit");
  }

  /** How many rows the last row that was tried would better. */
  get helped(): number {
    return heap().i32[this.at.trial / 4 + HELPED_WORD];
  }

  private listDrawn(kept: Int32Array, unseen: ListAt): number {
    const skipped = int32At(unseen.pointer, unseen.count);
    const drawn = int32At(this.at.list, kept.length);
    let count = 0;
    for (let i = 0; i < kept.length; i++) {
      if (i - count >= skipped.length || kept[i] !== skipped[i - count]) drawn[count++] = kept[i];
    }
    return count;
  }

  /** Lists the rows whose answers one row could change, and returns their number. */
  private takeStandings(): number {
    const { beliefs, marks, wanted } = this;
    const { goal, aims } = this.teaching;
    const { classes } = goal;
    const { f32, i32 } = heap();
    const list = int32At(this.at.list, marks.length);
    let count = 0;
    for (let row = 0, at = this.at.standings / 4; row < marks.length; row++, at += STANDING_WORDS) {
      marks[row] = markOf(goal, beliefs, row);
      if (classes === 0) {
        f32[at] = beliefs[row] - aims[row];
        f32[at + 1] = 1;
      } else {
        const rival = strongestBut(wanted[row], beliefs, row, classes);
        f32[at] = beliefs[row * classes + wanted[row]] - beliefs[row * classes + rival];
        f32[at + 1] = aims[row * classes + wanted[row]] - aims[row * classes + rival];
        i32[at + 2] = wanted[row];
        i32[at + 3] = rival;
      }
      if (classes === 0 || f32[at] < SAFE_MARGIN) list[count++] = row;
    }
    return count;
  }
}
