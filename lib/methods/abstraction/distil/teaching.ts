import { gather, indexOfLargest, sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { type Matrix, pickRows, rowOf, zeros } from "../../../data/matrix.ts";
import { binRows } from "../../../learners/bins.ts";
import { askBoosted, boost } from "../../../learners/boosting.ts";
import { askForest, growForest } from "../../../learners/forest.ts";
import type { Goal } from "../../../learners/goal.ts";
import type { Warp } from "../../learned-map.ts";
import { forEach } from "../../models/lesson.ts";
import { binTable } from "../../models/tree-model.ts";
import type { Answers } from "../soft/tuner.ts";
import { crossRows } from "./made-rows.ts";
import { firstWarp } from "./warp.ts";

export const TEACHER_TREES = 100;
const WEIGHING_TREES = 32;
const BOOSTING = { rounds: 100, rate: 0.1 };
/** Boosting grows trees for each class, so with more the forest answers alone. */
const MOST_BOOSTED_CLASSES = 8;
/** The teacher of a larger table sees a sample. It then only weighs the columns, since the real rows know more. */
export const MOST_TEACHER_CELLS = 3e6;
const ROWS_WANTED = 40_000;
const MOST_MADE_PER_ROW = 20;
const MOST_MADE_CELLS = 8e6;

export interface Teaching {
  warp: Warp;
  /** The real rows, and then any made ones. */
  parts: Matrix[];
  answers: Answers;
  weights: Float32Array;
}

export function madeRowCount(rows: number, cols: number): number {
  if (rows * cols > MOST_TEACHER_CELLS) return 0;
  return Math.floor(
    Math.max(0, Math.min(ROWS_WANTED, 3 * ROWS_WANTED - rows, MOST_MADE_PER_ROW * rows, MOST_MADE_CELLS / cols)),
  );
}

/** A forest weighs the columns, and with boosted trees answers for made rows between the real ones. `sorted` is as for `firstWarp`. */
export function* teach(data: Dataset, goals: Goal[], sorted: Float64Array[], random: Random): Work<Teaching> {
  const seen = random.sample(sequence(data.rows), Math.max(100, Math.floor(MOST_TEACHER_CELLS / data.cols))).sort();
  const { cuts, binned } = yield* within(0, 0.05, binTable(seen.length < data.rows ? pickRows(data, seen) : data));
  const count = madeRowCount(data.rows, data.cols);
  const options = { trees: count > 0 ? TEACHER_TREES : WEIGHING_TREES, discardTrees: count === 0 };
  const growing = forEach(goals, (goal) =>
    growForest(binned, { ...goal, answers: gather(goal.answers, seen) } as Goal, random, options),
  );
  const forests = yield* within(0.05, 0.3, growing);
  const importances = new Float64Array(data.cols).map((_, j) =>
    forests.reduce((sum, forest) => sum + forest.importances[j], 0),
  );
  const warp = firstWarp(sorted, data.features, importances);

  const made = count > 0 ? yield* within(0.3, 0.45, crossRows(data, warp, count, random)) : zeros(0, data.cols);
  const queries = yield* within(0.45, 0.5, binRows(made, cuts));
  function* consult(place: number): Work<Matrix> {
    const ofForest = yield* within(0, 0.3, askForest(forests[place], queries));
    const goal = goals[place];
    if (goal.classes > MOST_BOOSTED_CLASSES) return ofForest;
    const boosted = yield* within(0.3, 0.7, boost(binned, goal, BOOSTING));
    const { values } = yield* within(0.7, 1, askBoosted(boosted, queries));
    return { ...ofForest, values: ofForest.values.map((belief, at) => (belief + values[at]) / 2) };
  }
  const beliefs = yield* within(0.5, 1, forEach(count > 0 ? [...goals.keys()] : [], consult));
  return { warp, parts: [data, made], ...answersOf(goals, beliefs, count) };
}

/** Real rows keep their own answers. A made row counts by how sure the teachers are of its class. */
function answersOf(goals: Goal[], beliefs: Matrix[], count: number): Pick<Teaching, "answers" | "weights"> {
  const real = goals[0].answers.length;
  const weights = new Float32Array(real + count).fill(1);
  if (goals[0].classes === 0) {
    const answers = zeros(weights.length, goals.length);
    for (const [j, goal] of goals.entries()) {
      for (let row = 0; row < answers.rows; row++) {
        answers.values[row * answers.cols + j] = row < real ? goal.answers[row] : beliefs[j].values[row - real];
      }
    }
    return { answers, weights };
  }
  const answers = new Int32Array(weights.length);
  answers.set(goals[0].answers);
  for (let row = 0; row < count; row++) {
    const shares = rowOf(beliefs[0], row);
    const best = indexOfLargest(shares);
    answers[real + row] = best;
    const rival = shares.reduce((most, share, label) => (label === best ? most : Math.max(most, share)), 0);
    weights[real + row] = shares[best] - rival;
  }
  return { answers, weights };
}
