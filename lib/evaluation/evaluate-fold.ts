import { DataError } from "../base/errors.ts";
import { sum } from "../base/summaries.ts";
import { listNames } from "../base/wording.ts";
import { type Work, within } from "../base/work.ts";
import { type Dataset, featureNames, subset } from "../data/dataset.ts";
import type { Prediction } from "../methods/method.ts";
import { classify } from "../pipeline/classify.ts";
import { type FitOptions, fitPipeline } from "../pipeline/fit.ts";
import { reductionOf } from "../pipeline/report.ts";
import { changesOf, isClassifier, type ResolvedStep } from "../pipeline/resolve.ts";
import type { FoldResult } from "./comparison.ts";
import { confusionOf, scoreConfusion } from "./confusion.ts";
import { canTest, type Split } from "./folds.ts";
import { regressionError } from "./regression-error.ts";
import { type MeasureOptions, shapeMeasures } from "./shape-measures.ts";

export type { FoldResult };

/** Fits every step on the training part alone, then classifies the test part. */
export function* evaluateFold(
  data: Dataset,
  split: Split,
  steps: ResolvedStep[],
  options: FitOptions & MeasureOptions,
): Work<FoldResult> {
  const train = subset(data, split.train);
  const test = subset(
    data,
    split.test.filter((row) => canTest(data, row)),
  );
  if (test.rows === 0) throw new DataError("None of the test rows has a label or target.");
  const { fit, predictor } = yield* within(0, 0.7, fitPipeline(train, steps, options));
  const { model, stages, output } = fit;
  const started = performance.now();
  const prediction = model && predictor && (yield* within(0.7, 0.85, classify(model, predictor, test)));
  const classifySeconds = (performance.now() - started) / 1000;

  const certificate = prediction?.certify && (yield* within(0.85, 0.9, prediction.certify()));
  const ofAnswers = {
    ...(certificate && { certificate }),
    ...(prediction?.figures && { figures: prediction.figures }),
  };
  const reports = fit.reports.map((report) => (isClassifier(report) ? { ...report, ...ofAnswers } : report));
  const { confusion, measures, notices } = scorePrediction(train, test, prediction);
  const ofShape = yield* within(0.9, 1, shapeMeasures({ train, test, stages }, options, options.seed, notices));
  const featuresOut = featureNames(output).length;
  const selection = stages.findLast(({ report }) => changesOf(report).columns === "chosen");
  return {
    accuracy: measures.accuracy ?? null,
    measures: { ...measures, ...ofShape },
    rowsIn: train.rows,
    rowsOut: output.rows,
    rowsTested: test.rows,
    reduction: reductionOf(train.rows, output.rows),
    featuresOut,
    featureReduction: reductionOf(featureNames(data).length, featuresOut),
    columnsSelected: selection?.report.featuresOut ?? null,
    buildDistances: sum(reports.map((report) => report.distances)),
    classifyDistances: prediction?.distances ?? 0,
    seconds: classifySeconds + sum(reports.map((report) => report.seconds)),
    steps: reports,
    confusion,
    notices: [...fit.notices, ...notices],
  };
}

function scorePrediction(
  train: Dataset,
  test: Dataset,
  prediction: Prediction | null,
): Pick<FoldResult, "confusion" | "measures" | "notices"> {
  if (prediction?.labels) {
    const confusion = confusionOf(test.labels, prediction.labels, test.classes.length);
    return { confusion, measures: scoreConfusion(confusion), notices: [] };
  }
  if (!prediction?.targets || !train.targets || !test.targets) return { confusion: null, measures: {}, notices: [] };
  const { leftOut, ...measures } = regressionError(train.targets, test.targets, prediction.targets);
  const notice = `aRRMSE leaves out ${listNames(leftOut)}, where every test row equals the training mean.`;
  return { confusion: null, measures, notices: leftOut.length > 0 ? [notice] : [] };
}
