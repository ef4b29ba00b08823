import { mean } from "../base/summaries.ts";
import type { Dataset } from "../data/dataset.ts";
import type { FoldResult } from "../evaluation/evaluate-fold.ts";
import type { Split } from "../evaluation/folds.ts";
import type { ResolvedStep } from "../pipeline/resolve.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { foldTask } from "../tasks/task.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

/** Plain means over the folds. */
export interface CrossValidation {
  accuracy: number | null;
  reduction: number;
  buildDistances: number;
  classifyDistances: number;
  seconds: number;
  folds: FoldResult[];
}

export async function crossValidate(
  data: Dataset,
  splits: readonly Split[],
  steps: ResolvedStep[],
  options: RunOptions & HostOptions = {},
): Promise<CrossValidation> {
  const { executor = new InProcessExecutor() } = options;
  const tasks = splits.map((split) => foldTask(data, split, steps, seedOf(options)));
  const folds = await runAll(
    tasks.map((task) => (control) => executor.run(task, control)),
    options,
  );
  const meanOf = (figure: (fold: FoldResult) => number): number => mean(folds.map(figure));
  return {
    accuracy: folds[0].accuracy === null ? null : meanOf((fold) => fold.accuracy ?? 0),
    reduction: meanOf((fold) => fold.reduction),
    buildDistances: meanOf((fold) => fold.buildDistances),
    classifyDistances: meanOf((fold) => fold.classifyDistances),
    seconds: meanOf((fold) => fold.seconds),
    folds,
  };
}
