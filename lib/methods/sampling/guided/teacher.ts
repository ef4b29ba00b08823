import type { Random } from "../../../base/random.ts";
import { mean } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import type { Binned } from "../../../learners/bins.ts";
import { growForest } from "../../../learners/forest.ts";
import type { Goal } from "../../../learners/goal.ts";

export const TEACHER_TREES = 64;
/** The teacher's part in what a student should answer. */
const TEACHER_SAY = 0.25;

/** What a forest on all rows makes of each row, by the trees that never saw it. */
export interface Teaching {
  goal: Goal;
  beliefs: Matrix;
  /** What a student should answer: mostly the row's own answer, and partly the teacher's, which has less noise. */
  aims: Float64Array;
  /** The margin of the row's own class; for a target, minus the squared error. */
  marks: Float64Array;
  /** From 0 for noise to 1. */
  trust: Float64Array;
}

export function* teach(binned: Binned, goal: Goal, random: Random): Work<Teaching> {
  const options = { trees: TEACHER_TREES, outOfBag: true, discardTrees: true };
  const { outOfBag: beliefs } = yield* growForest(binned, goal, random, options);
  const { classes, answers } = goal;
  const marks = new Float64Array(binned.rows).map((_, row) => markOf(goal, beliefs.values, row));
  const usualMark = mean(marks) || -1;
  const aims = beliefs.values.map((belief, at) => {
    const own = classes > 0 ? Number(answers[Math.floor(at / classes)] === at % classes) : answers[at];
    return TEACHER_SAY * belief + (1 - TEACHER_SAY) * own;
  });
  const trust = marks.map((mark) => (classes > 0 ? Number(mark > 0) : 1 / (1 + mark / usualMark) ** 2));
  return { goal, beliefs, aims, marks, trust };
}

/** How well a model's `beliefs` answer the row, as in `Teaching.marks`. */
export function markOf({ classes, answers }: Goal, beliefs: Float64Array, row: number): number {
  if (classes === 0) return -((beliefs[row] - answers[row]) ** 2);
  const own = answers[row];
  return beliefs[row * classes + own] - beliefs[row * classes + strongestBut(own, beliefs, row, classes)];
}

/** The class that the row has most of, other than `skipped`. */
export function strongestBut(skipped: number, beliefs: Float64Array, row: number, classes: number): number {
  const first = row * classes;
  let best = skipped === 0 ? 1 : 0;
  for (let k = best + 1; k < classes; k++) if (k !== skipped && beliefs[first + k] > beliefs[first + best]) best = k;
  return best;
}
