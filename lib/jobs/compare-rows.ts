// The rows of a comparison on one data set: the pipelines and their baselines.
import { messageOf } from "../base/errors.ts";
import { gather } from "../base/indices.ts";
import { mean } from "../base/summaries.ts";
import type { WorkOptions } from "../base/work.ts";
import {
  fullBaseline,
  randomColumnsBaseline,
  randomRowsBaseline,
  reducesRows,
  selectsColumns,
} from "../evaluation/baselines.ts";
import type { CompareResult, FinishedResult } from "../evaluation/comparison.ts";
import type { PipelineStep } from "../pipeline/pipeline.ts";
import { resolveStep } from "../pipeline/resolve.ts";
import { formatPipeline } from "../pipeline/text.ts";
import type { Executor } from "../tasks/executor.ts";
import type { Contender, Ground } from "./compare-plan.ts";
import { crossValidate } from "./cross-validate.ts";

export interface RowControl extends WorkOptions {
  executor: Executor;
  seed: number;
}

type RowHead = Pick<CompareResult, "pipeline"> &
  Partial<Pick<CompareResult, "baseline" | "title" | "baselineFor" | "drawn">>;
type Drawn = "rows" | "columns";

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
};

export function runContender(ground: Ground, { text, steps }: Contender, control: RowControl): Promise<CompareResult> {
  return runRow(ground, { pipeline: text }, steps, control);
}

/** One for each way of scaling and classifying that the pipelines have. */
export function fullBaselineRuns(
  ground: Ground,
  contenders: Contender[],
): ((control: RowControl) => Promise<CompareResult>)[] {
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

/** Matches the size of `result` fold by fold. */
export function runRandomBaseline(
  ground: Ground,
  { written }: Contender,
  result: FinishedResult,
  drawn: Drawn,
  control: RowControl,
): Promise<CompareResult> {
  const { data, splits } = ground;
  const sizes = result.folds.map((fold) => (drawn === "rows" ? fold.rowsOut : (fold.columnsSelected ?? data.cols)));
  const stepsFor = (size: number, fold: number): PipelineStep[] =>
    drawn === "rows"
      ? randomRowsBaseline(written, { classes: data.classes, labels: gather(data.labels, splits[fold].train) }, size)
      : randomColumnsBaseline(written, size);
  const head: RowHead = {
    pipeline: formatPipeline({ steps: stepsFor(Math.round(mean(sizes)), 0) }),
    baseline: "random",
    title: `Random ${drawn}, as many as ${result.pipeline}`,
    baselineFor: [result.pipeline],
    drawn,
  };
  // Under one seed, every fold would draw the same columns.
  const seedFor = (fold: number): number => control.seed + (drawn === "columns" ? fold : 0);
  return runRow(
    ground,
    head,
    (fold) => ({ steps: stepsFor(sizes[fold], fold).map(resolveStep), seed: seedFor(fold) }),
    control,
  );
}

async function runRow(
  { name, data, splits, measures }: Ground,
  { pipeline, baseline = null, title = pipeline, baselineFor = [], drawn = null }: RowHead,
  steps: Parameters<typeof crossValidate>[2],
  control: RowControl,
): Promise<CompareResult> {
  const head = {
    dataset: name,
    pipeline,
    baseline,
    title,
    baselineFor,
    drawn,
    pareto: false,
    overall: null,
    verdicts: [],
  };
  try {
    return { ...head, error: null, ...(await crossValidate(data, splits, steps, { ...control, measures })) };
  } catch (error) {
    control.signal?.throwIfAborted();
    return { ...head, error: messageOf(error), ...NO_FIGURES, measures: {}, spread: {}, folds: [], notices: [] };
  }
}
