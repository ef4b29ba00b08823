import { DataError } from "../../lib/base/errors.ts";
import type { Notice } from "../../lib/base/notice.ts";
import { sum } from "../../lib/base/summaries.ts";
import { classCounts, featureNames, type Weights } from "../../lib/data/dataset.ts";
import type { Comparison, Judged } from "../../lib/evaluation/comparison.ts";
import { gainOver, scoresAnswers } from "../../lib/evaluation/measures.ts";
import { type CompareOptions, compare } from "../../lib/jobs/compare.ts";
import { forecastFit } from "../../lib/jobs/forecast.ts";
import { USUAL_JUDGES } from "../../lib/jobs/read-judge.ts";
import type { HostOptions } from "../../lib/jobs/run-options.ts";
import { estimateSteps, type StepEstimate } from "../../lib/pipeline/estimate.ts";
import { type PipelineInput, readPipeline, writePipeline } from "../../lib/pipeline/file.ts";
import { type PipelineStep, pipelineOf } from "../../lib/pipeline/pipeline.ts";
import { reductionOf, type StepReport } from "../../lib/pipeline/report.ts";
import { resolvePipeline, resolveStep } from "../../lib/pipeline/resolve.ts";
import { type ColumnWeight, columnWeights } from "../column-weights.ts";
import { compareOptionsOf, mainMeasure, secondsToTest, splitCount } from "../comparing.ts";
import type { Control } from "../control.ts";
import { type EarlyScore, tellingScores } from "../early-score.ts";
import { executor } from "../executor.ts";
import { fitted } from "../fitted.ts";
import { load } from "../load.ts";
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
  const splits = splitCount(validation);
  const once = sum(estimates.map(({ seconds }) => seconds));
  const seconds = Math.max(once, (once + splits * fold) / executor.tasksAtOnce(data));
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

/** The same call as `pith compare`, so that both give the same figures. Sends the score so far after each fold. */
export async function validate(run: ValidatedRun, control: Control<EarlyScore>): Promise<Comparison> {
  const measure = mainMeasure(await load(run.source), run.validation);
  const steps = resolvePipeline(pipelineOf(run.steps));
  return compareRun(
    run,
    measure ? { executor: tellingScores(executor, steps, measure, control.onUpdate) } : {},
    control,
  );
}

export interface Yardstick {
  model: string;
  score: number;
}

const YARDSTICK_MODELS = ["forest", "boosting"];
const MOST_YARDSTICK_SECONDS = 20;
const yardsticks = new Memo<Yardstick | null>(6);

/** The best of the usual models on all rows, tested as the run is. One that would take long is left out. */
export function yardstick(given: Omit<ValidatedRun, "steps">, control: Control): Promise<Yardstick | null> {
  return yardsticks.get(given, async () => {
    const data = await load(given.source);
    const measure = mainMeasure(data, given.validation);
    if (!measure || !scoresAnswers(measure)) return null;
    let best: Yardstick | null = null;
    for (const model of YARDSTICK_MODELS) {
      const steps = [{ method: model }];
      if (secondsToTest(steps, data, given.validation) > MOST_YARDSTICK_SECONDS) continue;
      const { results } = await compareRun({ ...given, steps }, { baselines: false }, control);
      const score = results[0].measures[measure];
      if (score !== undefined && (!best || gainOver(measure, score, best.score) > 0)) best = { model, score };
    }
    return best;
  });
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
  const seconds = (splits * once) / executor.tasksAtOnce(data);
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
  more: CompareOptions & HostOptions,
  { signal, onProgress }: Control,
): Promise<Comparison> {
  const options = { ...(await compareOptionsOf(run)), executor, signal, onProgress, ...more };
  return compare([await load(run.source)], [pipelineOf(run.steps)], options);
}
