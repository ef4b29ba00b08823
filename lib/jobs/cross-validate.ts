import type { Dataset } from "../data/dataset.ts";
import type { CrossValidation } from "../evaluation/comparison.ts";
import type { Split } from "../evaluation/folds.ts";
import type { MeasureName } from "../evaluation/measures.ts";
import type { MeasureOptions } from "../evaluation/shape-measures.ts";
import { summarizeFolds } from "../evaluation/summarize-folds.ts";
import type { ResolvedStep } from "../pipeline/resolve.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { foldTask } from "../tasks/task.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

export type { CrossValidation };

export interface CrossValidateOptions extends RunOptions, HostOptions {
  /** Those wanted beyond the ones that come with the predictions. */
  measures?: readonly MeasureName[];
}

/** What one fold runs. */
interface FoldPlan {
  steps: ResolvedStep[];
  seed: number;
}

const CLUSTERING_RUNS = 20;

/** The runs of k-means are shared out among the splits. */
export function measuringOver(splitCount: number, measures?: readonly MeasureName[]): MeasureOptions {
  return { measures, clusteringRuns: Math.ceil(CLUSTERING_RUNS / splitCount) };
}

export async function crossValidate(
  data: Dataset,
  splits: readonly Split[],
  steps: ResolvedStep[] | ((fold: number) => FoldPlan),
  options: CrossValidateOptions = {},
): Promise<CrossValidation> {
  const { executor = new InProcessExecutor() } = options;
  const tasks = splits.map((split, fold) => {
    const plan = Array.isArray(steps) ? { steps, seed: seedOf(options) } : steps(fold);
    return { ...foldTask(data, split, plan.steps, plan.seed), ...measuringOver(splits.length, options.measures) };
  });
  const folds = await runAll(
    tasks.map((task) => (control) => executor.run(task, control)),
    options,
  );
  return summarizeFolds(folds);
}
