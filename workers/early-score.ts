import { mean } from "../lib/base/summaries.ts";
import type { FoldResult } from "../lib/evaluation/comparison.ts";
import type { MeasureName } from "../lib/evaluation/measures.ts";
import type { ResolvedStep } from "../lib/pipeline/resolve.ts";
import type { Executor } from "../lib/tasks/executor.ts";

/** The mean over the folds that have finished so far. */
export interface EarlyScore {
  measure: MeasureName;
  score: number;
  done: number;
  folds: number;
}

/** The same executor, which also tells the score of `steps` after each of their folds. */
export function tellingScores(
  executor: Executor,
  steps: ResolvedStep[],
  measure: MeasureName,
  tell: (early: EarlyScore) => void,
): Executor {
  const splits = new Set<unknown>();
  const scores: number[] = [];
  return {
    threads: executor.threads,
    close: () => executor.close(),
    async run(task, options) {
      // All folds are handed in at once. Any that come later are a second opinion, such as one without copies.
      const counts =
        task.kind === "fold" &&
        scores.length === 0 &&
        !splits.has(task.split) &&
        JSON.stringify(task.steps) === JSON.stringify(steps);
      if (counts) splits.add(task.split);
      const result = await executor.run(task, options);
      const score = counts ? (result as FoldResult).measures[measure] : undefined;
      if (score !== undefined) tell({ measure, done: scores.push(score), score: mean(scores), folds: splits.size });
      return result;
    },
  };
}
