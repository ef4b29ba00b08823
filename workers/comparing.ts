// How the workbench tests a run, the same for its score, its judges, its yardstick and its sizes.
import { sum } from "../lib/base/summaries.ts";
import type { Dataset } from "../lib/data/dataset.ts";
import { DEFAULT_FOLDS } from "../lib/evaluation/folds.ts";
import type { MeasureName } from "../lib/evaluation/measures.ts";
import type { CompareOptions } from "../lib/jobs/compare.ts";
import { estimateSteps } from "../lib/pipeline/estimate.ts";
import { type PipelineStep, pipelineOf } from "../lib/pipeline/pipeline.ts";
import { resolvePipeline } from "../lib/pipeline/resolve.ts";
import { executor } from "./executor.ts";
import { load, splitOptionsOf } from "./load.ts";
import type { Run, Validation } from "./source.ts";

/** A number to predict is scored by R², which reads like an accuracy: higher is better, and 100 is perfect. */
export function mainMeasure({ classes, targets }: Dataset, { measure }: Validation): MeasureName | undefined {
  return measure ?? (classes.length > 0 ? "accuracy" : targets ? "r2" : undefined);
}

export async function compareOptionsOf({
  source,
  seed,
  validation,
}: Run & { validation: Validation }): Promise<CompareOptions> {
  const measure = mainMeasure(await load(source), validation);
  return { ...(await splitOptionsOf(validation)), measures: measure && [measure], seed, curves: false };
}

export function splitCount({ test, folds, repeats }: Validation): number {
  return test ? 1 : (folds ?? DEFAULT_FOLDS) * repeats;
}

/** For all folds, on this machine's threads. */
export function secondsToTest(steps: PipelineStep[], data: Dataset, validation: Validation): number {
  const once = sum(estimateSteps(resolvePipeline(pipelineOf(steps)), data).map(({ seconds }) => seconds));
  return once * Math.max(1, splitCount(validation) / executor.tasksAtOnce(data));
}
