// The measures that look at the reduced set itself, and not at a classifier's answers.
import type { Notice } from "../base/notice.ts";
import { Random } from "../base/random.ts";
import { type Work, within } from "../base/work.ts";
import type { Dataset } from "../data/dataset.ts";
import { type Matrix, rowRange, stackRows } from "../data/matrix.ts";
import { applyTransform } from "../methods/apply-transform.ts";
import { neighborsOf } from "../neighbors/search.ts";
import { fitGapFilling } from "../pipeline/admit.ts";
import { transformRows } from "../pipeline/classify.ts";
import type { Stage } from "../pipeline/run-step.ts";
import { CLUSTERING_MEASURES, clusteringScores } from "./clustering.ts";
import { densityError } from "./density-error.ts";
import type { MeasureName, Measures } from "./measures.ts";

export interface MeasureOptions {
  /** Those wanted beyond the ones that come with the predictions. */
  measures?: readonly MeasureName[];
  /** The runs of k-means in this fold. Default 20. */
  clusteringRuns?: number;
  /** Those by which results will be tested against each other. */
  testedBy?: readonly MeasureName[];
}

export interface FittedFold {
  train: Dataset;
  test: Dataset;
  stages: readonly Stage[];
}

/** A fold's rows in the columns that a stage puts out, without gaps. */
interface View {
  all: Matrix;
  train: Matrix;
  test: Matrix;
  reduced: Matrix;
}

const RECALLED_NEIGHBORS = 10;

export function* shapeMeasures(
  fold: FittedFold,
  { measures = [], clusteringRuns = 20 }: MeasureOptions,
  seed: number,
  notices: Notice[],
): Work<Measures> {
  const wants = (...names: readonly MeasureName[]): boolean => names.some((name) => measures.includes(name));
  if (!wants(...CLUSTERING_MEASURES, "llr", "kli", "neighbor-recall")) return {};
  const { train, test } = fold;
  const view = yield* within(0, 0, viewAfter(fold, fold.stages));
  const found: Measures = {};
  if (wants(...CLUSTERING_MEASURES)) {
    const labels = new Int32Array(view.all.rows);
    labels.set(train.labels);
    labels.set(test.labels, train.rows);
    const classified = { rows: view.all, labels, classCount: train.classes.length };
    const random = new Random(seed, `k-means ${test.sourceRows[0]}`);
    Object.assign(found, yield* within(0, 0.5, clusteringScores(view.reduced, classified, clusteringRuns, random)));
  }
  if (wants("llr", "kli")) Object.assign(found, yield* within(0.5, 0.8, densityMeasures(view, notices)));
  if (wants("neighbor-recall")) found["neighbor-recall"] = yield* within(0.8, 1, neighborRecall(fold, view));
  return Object.fromEntries(Object.entries(found).filter(([name]) => wants(name as MeasureName)));
}

function* viewAfter({ train, test }: FittedFold, stages: readonly Stage[]): Work<View> {
  const output = stages.at(-1)?.output ?? train;
  const filling = fitGapFilling(output, []);
  const transforms = [...stages.flatMap((stage) => stage.transforms), filling];
  const all = yield* transformRows(transforms, stackRows([train, test]));
  const reduced = yield* applyTransform(filling, output);
  return { all, train: rowRange(all, 0, train.rows), test: rowRange(all, train.rows, all.rows), reduced };
}

function* densityMeasures({ train, reduced, test }: View, notices: Notice[]): Work<Measures> {
  if (reduced.rows < 2) {
    const text = "There is no density error: a density cannot be estimated from a single row.";
    notices.push({ kind: "no-density", level: "info", text });
    return {};
  }
  const { llr, kli } = yield* densityError(train, reduced, test);
  if (Number.isFinite(kli)) return { llr, kli };
  const text = "KLI overflows with this many columns and is left out. Go by LLR.";
  notices.push({ kind: "kli-overflows", level: "info", text });
  return { llr };
}

/** The percentage of the test rows' nearest training rows that stay nearest when columns are dropped. */
function* neighborRecall(fold: FittedFold, after: View): Work<number> {
  const narrowing = fold.stages.findIndex(({ output }) => output.cols < fold.train.cols);
  if (narrowing < 0) return 100;
  const before = yield* within(0, 0, viewAfter(fold, fold.stages.slice(0, narrowing)));
  const { k, rows: wanted } = yield* within(0, 0.7, neighborsOf(before.test, before.train, RECALLED_NEIGHBORS));
  const { rows: found } = yield* within(0.7, 1, neighborsOf(after.test, after.train, k));
  const kept = found.filter((row, place) => {
    const first = place - (place % k);
    return wanted.subarray(first, first + k).includes(row);
  });
  return (100 * kept.length) / found.length;
}
