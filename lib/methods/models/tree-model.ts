import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { Matrix } from "../../data/matrix.ts";
import { type Binned, binRows, type Cuts, findCuts } from "../../learners/bins.ts";
import type { Goal } from "../../learners/goal.ts";
import type { Predictor, Shape } from "../method.ts";
import { forEach, lessonOf } from "./lesson.ts";

export function* binTable(rows: Matrix): Work<{ cuts: Cuts; binned: Binned }> {
  const cuts = yield* within(0, 0.5, findCuts(rows));
  return { cuts, binned: yield* within(0.5, 1, binRows(rows, cuts)) };
}

/** Bins the rows once, and grows a model for each goal. */
export function* trainTrees<Grown>(
  data: Dataset,
  grow: (binned: Binned, goal: Goal) => Work<Grown>,
  ask: (grown: Grown, queries: Binned) => Work<Matrix>,
): Work<Predictor> {
  const { goals, predictionOf } = lessonOf(data);
  const { cuts, binned } = yield* within(0, 0.1, binTable(data));
  const models = yield* within(
    0.1,
    1,
    forEach(goals, (goal) => grow(binned, goal)),
  );
  return {
    distances: 0,
    *predict(rows) {
      const queries = yield* within(0, 0.2, binRows(rows, cuts));
      return predictionOf(
        yield* within(
          0.2,
          1,
          forEach(models, (model) => ask(model, queries)),
        ),
      );
    },
  };
}

export function forestSeconds({ rows, cols, classes }: Shape, trees: number): number {
  const tries = classes > 1 ? Math.sqrt(cols) : cols / 3;
  return trees * rows * Math.log2(rows + 1) * (tries + 3) * 1.5e-9 + rows * cols * 8e-8;
}
