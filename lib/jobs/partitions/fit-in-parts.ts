import { locateError, UsageError } from "../../base/errors.ts";
import type { Notice } from "../../base/notice.ts";
import { sum } from "../../base/summaries.ts";
import { drive, type WorkOptions } from "../../base/work.ts";
import { type Dataset, numbersOf, subset } from "../../data/dataset.ts";
import { transformDataset } from "../../methods/apply-transform.ts";
import { removesRows } from "../../methods/changes.ts";
import type { Reducer } from "../../methods/method.ts";
import { findMethod } from "../../methods/registry.ts";
import { fitGapFilling } from "../../pipeline/admit.ts";
import { estimateSteps } from "../../pipeline/estimate.ts";
import { type PipelineInput, readPipeline } from "../../pipeline/file.ts";
import { completeFit, type Fit, located } from "../../pipeline/fit.ts";
import { ofStep } from "../../pipeline/notices.ts";
import { changesOf, isClassifier, placeOf, type ResolvedStep, resolvePipeline } from "../../pipeline/resolve.ts";
import { runStep, type Stage, type StepOptions } from "../../pipeline/run-step.ts";
import { type Executor, InProcessExecutor } from "../../tasks/executor.ts";
import { runAll } from "../../tasks/run-all.ts";
import { partTask } from "../../tasks/task.ts";
import { type HostOptions, type RunOptions, seedOf } from "../run-options.ts";
import { cutIntoParts, paramsForParts } from "./cut.ts";
import { mergeParts } from "./merge.ts";

export interface PartitionOptions extends RunOptions, HostOptions {
  partitions: number;
  /** Steps that reduce the merged rows once more, before the classifier. */
  afterMerge?: PipelineInput;
}

/** All parts must share their columns, and repeats may lie in two parts, so such steps are fitted on all rows. */
export function runsInParts(step: ResolvedStep): boolean {
  const changes = changesOf(step);
  return removesRows(changes) && changes.rows !== "distinct" && !changes.columns;
}

/** As `fitAll`, but each step that reduces rows runs on stratified parts, whose results are merged. */
export async function fitInParts(data: Dataset, pipeline: PipelineInput, options: PartitionOptions): Promise<Fit> {
  const { partitions, executor = new InProcessExecutor(), signal, onProgress } = options;
  if (!Number.isInteger(partitions) || partitions < 1) {
    throw new UsageError(`partitions must be a whole number of at least 1, not ${partitions}.`);
  }
  const seed = seedOf(options);
  const { own, steps } = planSteps(pipeline, options.afterMerge);
  const reducing = steps.filter((step) => !isClassifier(step));
  const costs = estimateSteps(reducing, data).map(({ seconds }) => seconds + 1e-6);
  const stages: Stage[] = [];
  let parts: Int32Array[] | null = null;
  for (const [position, step] of reducing.entries()) {
    const { output: input = numbersOf(data), filled = false } = stages.at(-1) ?? {};
    const done = sum(costs.slice(0, position));
    const control: WorkOptions = {
      signal,
      onProgress: (fraction) => onProgress?.(Math.min(1, (done + fraction * costs[position]) / sum(costs))),
    };
    let stage: Stage;
    if (partitions > 1 && own.includes(step) && runsInParts(step)) {
      parts ??= cutIntoParts(input, partitions, seed);
      [stage, parts] = await runInParts(step, input, parts, { seed, position, filled, executor, ...control });
    } else {
      stage = await drive(located(step, runStep(step, input, { seed, position, filled })), control);
      if (stage.map) parts = null;
    }
    stages.push(stage);
  }
  return (await drive(completeFit(data, steps, stages, seed), { signal })).fit;
}

/** The pipeline's `own` steps, and all `steps` in the order in which they run. */
export function planSteps(
  pipeline: PipelineInput,
  afterMerge: PipelineInput = "",
): { own: ResolvedStep[]; steps: ResolvedStep[] } {
  const first = readPipeline(pipeline);
  const own = resolvePipeline(first);
  if (!own.some(runsInParts)) throw new UsageError("The pipeline has no step that reduces rows, so none to partition.");
  const added = resolvePipeline(readPipeline(afterMerge)).map((step) => {
    if (isClassifier(step)) throw new UsageError(`${step.method} belongs in the pipeline, not after the merge.`);
    return { ...step, index: first.steps.length + step.index };
  });
  return { own, steps: [...own.filter((step) => !isClassifier(step)), ...added, ...own.filter(isClassifier)] };
}

/** Returns the step's stage, and the parts of its output. */
async function runInParts(
  step: ResolvedStep,
  input: Dataset,
  parts: Int32Array[],
  { seed, position, filled, executor, ...control }: StepOptions & WorkOptions & { executor: Executor },
): Promise<[Stage, Int32Array[]]> {
  const { acceptsGaps = false } = findMethod(step.method) as Reducer;
  const notices: Notice[] = [];
  const transforms = filled || acceptsGaps ? [] : [fitGapFilling(input, notices)];
  const whole = transforms.length > 0 ? await drive(transformDataset(transforms[0], input)) : input;
  const params = paramsForParts(step.params, whole, parts.length);
  const stages = await runAll(
    parts.map((rows, part) => async (options) => {
      try {
        const task = partTask(subset(whole, rows), { ...step, params: params[part] }, seed, position);
        const stage = await executor.run(task, options);
        if (stage.transforms.length > 0) throw new UsageError("it changes the columns, so it cannot run in parts.");
        return stage;
      } catch (error) {
        throw locateError(error, `${placeOf(step)}, part ${part + 1} of ${parts.length}`);
      }
    }),
    control,
  );
  const { report, output, map, parts: next } = mergeParts(step, whole, parts, stages);
  Object.assign(report, ofStep(step, [...notices, ...report.noticed]));
  return [{ report, output, map, transforms, filled: filled || !acceptsGaps }, next];
}
