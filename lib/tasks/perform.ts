import type { Work } from "../base/work.ts";
import { evaluateCurve } from "../evaluation/evaluate-curve.ts";
import { evaluateFold } from "../evaluation/evaluate-fold.ts";
import { fitPipeline } from "../pipeline/fit.ts";
import { runStep } from "../pipeline/run-step.ts";
import type { StageCache } from "../pipeline/stage-cache.ts";
import type { ResultOf, Task } from "./task.ts";

/** Does a task here. Every executor ends in this function, which is why they all give the same results. */
export function* perform(task: Task, stages: StageCache): Work<ResultOf<Task>> {
  const options = { seed: task.seed, cache: { stages, key: task.key } };
  switch (task.kind) {
    case "fit":
      return (yield* fitPipeline(task.data, task.steps, options)).fit;
    case "part":
      // Gaps are filled before the rows are cut, so that all parts use the same values.
      return yield* runStep(task.steps[0], task.data, { seed: task.seed, position: task.position, filled: true });
    case "curve":
      return yield* evaluateCurve(task, options);
    case "fold":
      return yield* evaluateFold(task.data, task.split, task.steps, { ...task, ...options });
  }
}
