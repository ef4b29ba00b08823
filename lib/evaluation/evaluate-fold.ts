import { DataError } from "../base/errors.ts";
import { sum } from "../base/summaries.ts";
import { type Work, within } from "../base/work.ts";
import { type Dataset, featureNames, subset } from "../data/dataset.ts";
import type { FitOptions } from "../pipeline/fit.ts";
import { withStrings } from "../pipeline/notices.ts";
import { reductionOf } from "../pipeline/report.ts";
import { changesOf, isClassifier, type ResolvedStep } from "../pipeline/resolve.ts";
import type { FoldResult } from "./comparison.ts";
import { bareEvidence } from "./evidence.ts";
import { canTest, type Split } from "./folds.ts";
import { type FoldEvidence, scoreFold } from "./score-fold.ts";
import { type MeasureOptions, shapeMeasures } from "./shape-measures.ts";
import { trainJudge, trainOwn } from "./train-judge.ts";

export interface TestedFold extends FoldResult {
  evidence: FoldEvidence;
}

export interface FoldOptions extends MeasureOptions {
  /** A model that is trained on the reduced set as written, and answers in place of the pipeline's own. */
  judge?: ResolvedStep;
}

/** Fits every step on the training part alone, then classifies the test part. */
export function* evaluateFold(
  data: Dataset,
  split: Split,
  steps: ResolvedStep[],
  options: FitOptions & FoldOptions,
): Work<TestedFold> {
  const train = subset(data, split.train);
  const tested = { ...split, test: split.test.filter((row) => canTest(data, row)) };
  const test = subset(data, tested.test);
  if (test.rows === 0) throw new DataError("None of the test rows has a label or target.");
  const { judge } = options;
  const fit = yield* within(0, 0.7, judge ? trainJudge(train, steps, judge, options) : trainOwn(train, steps, options));
  const { answer, stages, output } = fit;
  const started = performance.now();
  const prediction = answer && (yield* within(0.7, 0.85, answer(test)));
  const classifySeconds = (performance.now() - started) / 1000;

  const certificate = prediction?.certify && (yield* within(0.85, 0.9, prediction.certify()));
  const ofAnswers = {
    ...(certificate && { certificate }),
    ...(prediction?.figures && { figures: prediction.figures }),
  };
  const reports = fit.reports.map((report) => (isClassifier(report) ? { ...report, ...ofAnswers } : report));
  const { measures, noticed, evidence, ...scores } = scoreFold({ train, test, split: tested }, prediction, options);
  const ofShape = yield* within(0.9, 1, shapeMeasures({ train, test, stages }, options, options.seed, noticed));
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
    ...scores,
    ...withStrings([...fit.noticed, ...noticed]),
    evidence: { ...evidence, own: { ...bareEvidence(ofShape), ...evidence.own } },
  };
}
