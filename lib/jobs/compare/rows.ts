// The rows of a comparison on one data set: the pipelines and their baselines.
import { DataError, failedStepOf, messageOf } from "../../base/errors.ts";
import { gather } from "../../base/indices.ts";
import { mean } from "../../base/summaries.ts";
import type { WorkOptions } from "../../base/work.ts";
import {
  fullBaseline,
  randomColumnsBaseline,
  randomRowsBaseline,
  reducesRows,
  selectsColumns,
} from "../../evaluation/baselines.ts";
import type { CompareResult, FinishedResult } from "../../evaluation/comparison.ts";
import { meanEvidence } from "../../evaluation/evidence.ts";
import { scoresAnswers } from "../../evaluation/measures.ts";
import { outcomeOf } from "../../evaluation/statistics/gap.ts";
import { type Tested, weighAgainstRandom } from "../../evaluation/weigh-results.ts";
import type { PipelineStep } from "../../pipeline/pipeline.ts";
import { resolveStep } from "../../pipeline/resolve.ts";
import { formatPipeline } from "../../pipeline/text.ts";
import type { Executor } from "../../tasks/executor.ts";
import { type CrossValidateOptions, type FoldSteps, runFolds, testedOf } from "../cross-validate.ts";
import type { Contender, Ground } from "./plan.ts";

export interface RowControl extends WorkOptions {
  executor: Executor;
  seed: number;
}

export type Row = Tested<CompareResult>;

type RowHead = Pick<CompareResult, "pipeline"> &
  Partial<Pick<CompareResult, "baseline" | "title" | "baselineFor" | "drawn">>;
type Drawn = "rows" | "columns";

const CLOSE_CALL_DRAWS = 4;

const NO_FIGURES = {
  accuracy: null,
  reduction: null,
  rowsOut: null,
  featuresOut: null,
  featureReduction: null,
  buildDistances: null,
  classifyDistances: null,
  seconds: null,
  confusion: null,
  recall: null,
  copies: null,
};

export function runContender(ground: Ground, { text, steps }: Contender, control: RowControl): Promise<Row> {
  return runRow(ground, { pipeline: text }, steps, control);
}

/** One for each way of scaling and classifying that the pipelines have. */
export function fullBaselineRuns(ground: Ground, contenders: Contender[]): ((control: RowControl) => Promise<Row>)[] {
  const baselines = new Map<string, { steps: PipelineStep[]; served: Set<string> }>();
  for (const { text, written } of contenders) {
    const steps = fullBaseline(written, ground.data);
    const pipeline = formatPipeline({ steps });
    baselines.set(pipeline, { steps, served: (baselines.get(pipeline)?.served ?? new Set<string>()).add(text) });
  }
  return [...baselines].map(([pipeline, { steps, served }]) => {
    const title = pipeline ? `All rows (${pipeline})` : "All rows";
    const head = { pipeline, baseline: "full", title, baselineFor: [...served] } as const satisfies RowHead;
    return (control) => runRow(ground, head, steps.map(resolveStep), control);
  });
}

/** What the pipeline chooses, and a random baseline therefore draws. */
export function choicesOf({ written }: Contender): Drawn[] {
  const chooses = { rows: written.some(reducesRows), columns: written.some(selectsColumns) };
  return (["rows", "columns"] as const).filter((drawn) => chooses[drawn]);
}

/** The pipeline with a random choice in place of its own: of a given size, and by default of its size in that fold. */
export function randomStandIn(
  { data, splits }: Ground,
  { written }: Contender,
  { folds }: FinishedResult,
  drawn: Drawn,
): { meanSize: number; stepsFor(fold: number, size?: number): PipelineStep[] } {
  const sizes = folds.map((fold) => (drawn === "rows" ? fold.rowsOut : (fold.columnsSelected ?? data.cols)));
  return {
    meanSize: Math.round(mean(sizes)),
    stepsFor: (fold, size = sizes[fold]) =>
      drawn === "rows"
        ? randomRowsBaseline(written, { classes: data.classes, labels: gather(data.labels, splits[fold].train) }, size)
        : randomColumnsBaseline(written, size),
  };
}

export async function runRandomBaseline(
  ground: Ground,
  contender: Contender,
  own: Tested<FinishedResult>,
  drawn: Drawn,
  control: RowControl,
): Promise<Row> {
  const { result } = own;
  const { meanSize, stepsFor } = randomStandIn(ground, contender, result, drawn);
  const head: RowHead = {
    pipeline: formatPipeline({ steps: stepsFor(0, meanSize) }),
    baseline: "random",
    title: `Random ${drawn}, as many as ${result.pipeline}`,
    baselineFor: [result.pipeline],
    drawn,
  };
  const steps: FoldSteps = (fold) => stepsFor(fold).map(resolveStep);
  const first = await runRow(ground, head, steps, control);
  if (drawn === "rows" || !isFinished(first)) return first;
  const gap = weighAgainstRandom(drawn, own, first, null, ground)?.gap;
  if (!gap || gap.gain <= 0 || gap.p === null || outcomeOf(gap) !== "level") return first;
  // Draws of columns differ so much that a few can hide a clear lead. More of them settle it.
  const draws: Row[] = [first];
  for (let draw = 1; draw < CLOSE_CALL_DRAWS; draw++) {
    draws.push(
      await runRow(ground, head, steps, {
        ...control,
        onProgress: undefined,
        seed: control.seed + draw * ground.splits.length,
      }),
    );
  }
  const finished = draws.filter(isFinished);
  const evidence = first.evidence.map((fold, place) => ({
    ...fold,
    own: meanEvidence(finished.map((draw) => draw.evidence[place].own)),
  }));
  return { ...first, evidence, draws: finished.length };
}

export function isFinished(row: Row): row is Tested<FinishedResult> {
  return row.result.error === null;
}

/** What every run on this data set measures, and is tested by. */
export function measuringOn({ measures }: Ground): Pick<CrossValidateOptions, "measures" | "testedBy"> {
  return { measures, testedBy: measures.filter(scoresAnswers).slice(0, 1) };
}

/** Cross-validates, and takes the score without copies from a second fit where the plan asks for one. */
export async function testOn(
  { data, splits, purged }: Ground,
  steps: FoldSteps,
  options: CrossValidateOptions,
): Promise<Tested> {
  const tested = testedOf(await runFolds(data, splits, steps, options));
  if (!purged || !tested.result.copies) return tested;
  try {
    const { result, evidence } = testedOf(await runFolds(data, purged, steps, { ...options, onProgress: undefined }));
    return {
      result: { ...tested.result, copies: { ...tested.result.copies, measures: result.measures, refitted: true } },
      evidence: tested.evidence.map((fold, place) => ({ ...fold, apart: evidence[place].apart })),
    };
  } catch (error) {
    // The pipeline may need more rows than are left.
    if (error instanceof DataError) return tested;
    throw error;
  }
}

async function runRow(
  ground: Ground,
  { pipeline, baseline = null, title = pipeline, baselineFor = [], drawn = null }: RowHead,
  steps: FoldSteps,
  control: RowControl,
): Promise<Row> {
  const dataset = ground.name;
  const head = { dataset, pipeline, baseline, title, baselineFor, drawn, pareto: false, overall: null, verdicts: [] };
  try {
    const { result, evidence } = await testOn(ground, steps, { ...control, ...measuringOn(ground) });
    return { result: { ...head, error: null, ...result, judged: [] }, evidence };
  } catch (error) {
    control.signal?.throwIfAborted();
    const failure = { error: messageOf(error), failedStep: failedStepOf(error) };
    const empty = { measures: {}, spread: {}, guess: {}, folds: [], notices: [], noticed: [], judged: [] };
    return { result: { ...head, ...failure, ...NO_FIGURES, ...empty }, evidence: [] };
  }
}
