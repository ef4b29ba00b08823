import type { Dataset } from "../data/dataset.ts";
import type { CrossValidation } from "../evaluation/comparison.ts";
import type { FoldOptions, TestedFold } from "../evaluation/evaluate-fold.ts";
import type { Split } from "../evaluation/folds.ts";
import type { MeasureOptions } from "../evaluation/shape-measures.ts";
import { summarizeFolds } from "../evaluation/summarize-folds.ts";
import type { Tested } from "../evaluation/weigh-results.ts";
import type { Reducer } from "../methods/method.ts";
import { findMethod } from "../methods/registry.ts";
import type { ResolvedStep } from "../pipeline/resolve.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { foldTask } from "../tasks/task.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

export type { CrossValidation };

export interface CrossValidateOptions extends RunOptions, HostOptions, Omit<FoldOptions, "clusteringRuns"> {}

/** The same for every fold, or by the fold's number. */
export type FoldSteps = ResolvedStep[] | ((fold: number) => ResolvedStep[]);

const CLUSTERING_RUNS = 20;

/** The runs of k-means are shared out among the splits. */
export function measuringOver(splitCount: number, { measures, testedBy }: MeasureOptions): MeasureOptions {
  return { measures, testedBy, clusteringRuns: Math.ceil(CLUSTERING_RUNS / splitCount) };
}

export function drawsColumns({ method }: ResolvedStep): boolean {
  return (findMethod(method) as Reducer).drawsColumns === true;
}

/** Under one seed, every fold would draw the same columns, and the result would be that of one draw. */
export function seedOfFold(steps: readonly ResolvedStep[], seed: number, fold: number): number {
  return seed + (steps.some(drawsColumns) ? fold : 0);
}

export function runFolds(
  data: Dataset,
  splits: readonly Split[],
  steps: FoldSteps,
  options: CrossValidateOptions = {},
): Promise<TestedFold[]> {
  const { executor = new InProcessExecutor(), judge } = options;
  const tasks = splits.map((split, fold) => {
    const own = Array.isArray(steps) ? steps : steps(fold);
    const task = foldTask(data, split, own, seedOfFold(own, seedOf(options), fold));
    return { ...task, ...measuringOver(splits.length, options), ...(judge && { judge }) };
  });
  return runAll(
    tasks.map((task) => (control) => executor.run(task, control)),
    options,
  );
}

export function testedOf(folds: readonly TestedFold[]): Tested {
  return { result: summarizeFolds(folds), evidence: folds.map(({ evidence }) => evidence) };
}

export async function crossValidate(...request: Parameters<typeof runFolds>): Promise<CrossValidation> {
  return summarizeFolds(await runFolds(...request));
}
