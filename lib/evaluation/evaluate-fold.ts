import { type Work, within } from "../base/work.ts";
import { type Dataset, subset } from "../data/dataset.ts";
import { classify } from "../pipeline/classify.ts";
import { type FitOptions, fitPipeline } from "../pipeline/fit.ts";
import { reductionOf, type StepReport } from "../pipeline/report.ts";
import type { ResolvedStep } from "../pipeline/resolve.ts";
import type { Split } from "./folds.ts";

export interface FoldResult {
  /** In percent; null without classes. */
  accuracy: number | null;
  measures: Record<string, number>;
  rowsIn: number;
  rowsOut: number;
  reduction: number;
  buildDistances: number;
  classifyDistances: number;
  seconds: number;
  steps: StepReport[];
  /** Test rows by true class, then by predicted class; null without classes. */
  confusion: number[][] | null;
  notices: string[];
}

/** Fits every step on the training part alone, then classifies the test part. */
export function* evaluateFold(
  data: Dataset,
  split: Split,
  steps: ResolvedStep[],
  options: FitOptions,
): Work<FoldResult> {
  const { fit, predictor } = yield* within(0, 0.8, fitPipeline(subset(data, split.train), steps, options));
  const test = subset(data, split.test);
  const started = performance.now();
  const prediction = fit.model && predictor && (yield* within(0.8, 1, classify(fit.model, predictor, test)));
  const classifySeconds = (performance.now() - started) / 1000;
  const predicted = prediction?.labels;
  const confusion = predicted ? data.classes.map(() => data.classes.map(() => 0)) : null;
  let right = 0;
  predicted?.forEach((label, row) => {
    (confusion as number[][])[test.labels[row]][label]++;
    if (label === test.labels[row]) right++;
  });
  return {
    accuracy: predicted ? (100 * right) / test.rows : null,
    measures: {},
    rowsIn: split.train.length,
    rowsOut: fit.output.rows,
    reduction: reductionOf(split.train.length, fit.output.rows),
    buildDistances: fit.reports.reduce((total, report) => total + report.distances, 0),
    classifyDistances: prediction?.distances ?? 0,
    seconds: fit.reports.reduce((total, report) => total + report.seconds, classifySeconds),
    steps: fit.reports,
    confusion,
    notices: fit.notices,
  };
}
