import { type Work, within } from "../base/work.ts";
import { type Dataset, numbersOf } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";
import type { Prediction } from "../methods/method.ts";
import { asWritten } from "../pipeline/as-written.ts";
import { classify } from "../pipeline/classify.ts";
import { type Fit, type FitOptions, fitPipeline, runStages } from "../pipeline/fit.ts";
import { isClassifier, type ResolvedStep } from "../pipeline/resolve.ts";

/** A fold's fit, and whoever answers for it. */
export interface Examinee extends Pick<Fit, "stages" | "output" | "reports" | "noticed"> {
  /** Null where there is nothing to predict. */
  answer: ((rows: Matrix) => Work<Prediction>) | null;
}

export function* trainOwn(train: Dataset, steps: ResolvedStep[], options: FitOptions): Work<Examinee> {
  const { fit, predictor } = yield* fitPipeline(train, steps, options);
  const { model } = fit;
  return { ...fit, answer: model && predictor && ((rows) => classify(model, predictor, rows)) };
}

/** `judge` takes the place of the pipeline's own model, and sees only what a reader of the reduced file would. */
export function* trainJudge(
  train: Dataset,
  steps: ResolvedStep[],
  judge: ResolvedStep,
  options: FitOptions,
): Work<Examinee> {
  const reducing = steps.filter((step) => !isClassifier(step));
  const stages = yield* within(0, 0.5, runStages(numbersOf(train), reducing, options));
  const output = stages.at(-1)?.output ?? train;
  const written = asWritten(train, { stages, output });
  const trained = yield* within(
    0.5,
    1,
    trainOwn(written.rows, [{ ...judge, index: reducing.length }], { seed: options.seed }),
  );
  const reports = [...stages.map(({ report }) => report), ...trained.reports];
  const { answer } = trained;
  return {
    stages,
    output,
    reports,
    noticed: reports.flatMap(({ noticed }) => noticed),
    answer:
      answer &&
      function* (rows) {
        return yield* answer(yield* within(0, 0, written.columnsOf(rows)));
      },
  };
}
