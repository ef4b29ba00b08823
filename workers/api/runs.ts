import { DataError } from "../../lib/base/errors.ts";
import type { Notice } from "../../lib/base/notice.ts";
import { sum } from "../../lib/base/summaries.ts";
import { classCounts, featureNames, type Weights } from "../../lib/data/dataset.ts";
import type { Comparison, Judged } from "../../lib/evaluation/comparison.ts";
import { DEFAULT_FOLDS } from "../../lib/evaluation/folds.ts";
import { type CompareOptions, compare } from "../../lib/jobs/compare.ts";
import { forecastFit } from "../../lib/jobs/forecast.ts";
import { USUAL_JUDGES } from "../../lib/jobs/read-judge.ts";
import { estimateSteps, type StepEstimate } from "../../lib/pipeline/estimate.ts";
import { type PipelineInput, readPipeline, writePipeline } from "../../lib/pipeline/file.ts";
import { type PipelineStep, pipelineOf } from "../../lib/pipeline/pipeline.ts";
import { reductionOf, type StepReport } from "../../lib/pipeline/report.ts";
import { resolvePipeline, resolveStep } from "../../lib/pipeline/resolve.ts";
import { type ColumnWeight, columnWeights } from "../column-weights.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { fitted } from "../fitted.ts";
import { load, splitOptionsOf } from "../load.ts";
import { Memo } from "../memo.ts";
import type { Run, Validation } from "../source.ts";

export interface ValidatedRun extends Run {
  validation: Validation;
}

export interface Forecast {
  steps: StepEstimate[];
  /** For the fit and the validation together, on this machine's threads. */
  seconds: number;
  /** How many times the validation fits the pipeline. */
  splits: number;
}

export interface FittedStep {
  /** Its place among all the pipeline's steps. */
  index: number;
  report: StepReport;
  /** Of its output; null for a classifier. */
  classCounts: number[] | null;
}

export interface FitSummary {
  /** The steps that ran: the stages, and then any classifier. */
  steps: FittedStep[];
  rowsOut: number;
  featuresOut: number;
  /** The shares removed, in percent. */
  reduction: number;
  featureReduction: number;
  classCounts: number[];
  /** The method that predicts; null where there is nothing to predict. */
  classifier: string | null;
  weights: Weights["kind"] | null;
  columnWeights: ColumnWeight[];
  /** Whether any of the rows left is a made prototype. */
  made: boolean;
  noticed: Notice[];
}

/** The steps of a pipeline's text or file, refused unless every method and parameter is right. */
export function checkPipeline(input: PipelineInput): PipelineStep[] {
  const pipeline = readPipeline(input);
  resolvePipeline(pipeline);
  return pipeline.steps;
}

export function pipelineFile(steps: PipelineStep[]): string {
  return writePipeline(pipelineOf(steps));
}

export async function forecast({ source, steps, validation }: ValidatedRun): Promise<Forecast> {
  const data = await load(source);
  const { steps: estimates, fold } = forecastFit(resolvePipeline(pipelineOf(steps)), data);
  const splits = validation.test ? 1 : (validation.folds ?? DEFAULT_FOLDS) * validation.repeats;
  const once = sum(estimates.map(({ seconds }) => seconds));
  const seconds = Math.max(once, (once + splits * fold) / executor.threads);
  return { steps: estimates, seconds, splits };
}

export async function fit(run: Run, control: Control): Promise<FitSummary> {
  const { steps, reports, stages, output, model, noticed } = await fitted(run, control);
  const data = await load(run.source);
  const featuresOut = featureNames(output).length;
  return {
    steps: steps.map(({ index }, place) => ({
      index,
      report: reports[place],
      classCounts: place < stages.length ? [...classCounts(stages[place].output)] : null,
    })),
    rowsOut: output.rows,
    featuresOut,
    reduction: reductionOf(data.rows, output.rows),
    featureReduction: reductionOf(featureNames(data).length, featuresOut),
    classCounts: [...classCounts(output)],
    classifier: model?.classifier.method ?? null,
    weights: output.weights?.kind ?? null,
    columnWeights: columnWeights(stages),
    made: output.sourceRows.includes(-1),
    noticed,
  };
}

/** The same call as `pith compare`, so that both give the same figures. */
export function validate(run: ValidatedRun, control: Control): Promise<Comparison> {
  return compareRun(run, {}, control);
}

export interface Hearing {
  judged: Judged[];
  noticed: Notice[];
}

const hearings = new Memo<Hearing>(6);

/** As `pith compare --judge` with the usual judges. Where that would take over `mostSeconds`, only the estimate. */
export async function judge(
  { run, mostSeconds }: { run: ValidatedRun; mostSeconds: number | null },
  control: Control,
): Promise<Hearing | { seconds: number }> {
  const data = await load(run.source);
  const { splits } = await forecast(run);
  const once = sum(USUAL_JUDGES.map((method) => estimateSteps([resolveStep({ method }, 0)], data)[0].seconds));
  const seconds = (splits * once) / executor.threads;
  if (mostSeconds !== null && seconds > mostSeconds && !hearings.has(run)) return { seconds };
  return hearings.get(run, async () => {
    const { results, noticed } = await compareRun(run, { judges: USUAL_JUDGES, baselines: false }, control);
    const [{ judged, error }] = results;
    if (error !== null) throw new DataError(error);
    return { judged, noticed: noticed.filter(({ kind }) => kind === "judge-failed") };
  });
}

async function compareRun(
  run: ValidatedRun,
  more: CompareOptions,
  { signal, onProgress }: Control,
): Promise<Comparison> {
  const { measure } = run.validation;
  const options = {
    ...(await splitOptionsOf(run.validation)),
    measures: measure && [measure],
    seed: run.seed,
    curves: false,
  };
  return compare([await load(run.source)], [pipelineOf(run.steps)], {
    ...options,
    ...more,
    executor,
    signal,
    onProgress,
  });
}
