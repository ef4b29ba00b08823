import { DataError, UsageError } from "../base/errors.ts";
import { indicesWhere, sequence } from "../base/indices.ts";
import { countOf, listNames } from "../base/wording.ts";
import { classCounts, type Dataset } from "../data/dataset.ts";
import { joinForTesting } from "../data/join.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { canTest, type Split, splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { type RunOptions, seedOf } from "./run-options.ts";

export interface SplitOptions {
  /** Stratified folds. Default: the data's own folds, or else 5. */
  folds?: number;
  /** How often the folds are drawn afresh. Default 1. */
  repeats?: number;
  /** Rows to test on, in place of folds. */
  test?: LoadedDataset;
}

export interface SplitPlan {
  /** The rows that the splits refer to: with a test set, its rows come after the data's. */
  data: Dataset;
  splits: Split[];
  /** In words, such as "5 stratified folds". */
  protocol: string;
  notices: string[];
}

const DEFAULT_FOLDS = 5;
/** Each split holds every row's number, so there must be a bound on both. */
const MOST_SPLIT_ROWS = 2e8;
const MOST_SPLITS = 10_000;

/** Decides how a data set is split: by a test set, by the options, by its own folds, or into five, in that order. */
export function planSplits(data: LoadedDataset, options: SplitOptions & RunOptions = {}): SplitPlan {
  const { folds, repeats, test } = options;
  requireCount("folds", folds, 2);
  requireCount("repeats", repeats, 1);
  const drawsFolds = folds !== undefined || repeats !== undefined;
  const notices: string[] = [];
  if (data.folds && (test || drawsFolds)) {
    const reason = test ? "a test set was given" : "folds or repeats were asked for";
    notices.push(`The data's own folds are not used, since ${reason}.`);
  }
  if (test) {
    if (drawsFolds) notices.push("Folds and repeats are not used, since a test set was given.");
    return planTestSet(data, test, notices);
  }
  const given = data.folds && !drawsFolds && planGivenFolds(data, data.folds, notices);
  return given || planDrawnFolds(data, options, notices);
}

function requireCount(name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least)) return;
  throw new UsageError(`The number of ${name} must be a whole number of at least ${least}, not ${value}.`);
}

function planTestSet(train: LoadedDataset, test: LoadedDataset, notices: string[]): SplitPlan {
  const data = joinForTesting(train, test);
  const tested = indicesWhere(data.rows, (row) => row >= train.rows && canTest(data, row));
  if (tested.length === 0) throw new DataError(`No row of the test set ${test.name} has a label or target.`);
  const skipped = data.rows - train.rows - tested.length;
  if (skipped > 0) notices.push(`Left out ${countOf(skipped, "test row")} without a label or target.`);
  return {
    data,
    splits: [{ train: sequence(train.rows), test: tested }],
    protocol: `a test set of ${countOf(tested.length, "row")}`,
    notices: [...notices, ...data.notices],
  };
}

function planGivenFolds(data: Dataset, folds: Int32Array, notices: string[]): SplitPlan | null {
  const splits = splitsOf(folds.map((fold, row) => (canTest(data, row) ? fold : -1)));
  if (splits.length > 0 && splits.every(({ train }) => train.some((row) => canTest(data, row)))) {
    const protocol = splits.length > 1 ? `the data's own ${splits.length} folds` : "the data's own test part";
    return { data, splits, protocol, notices: [...notices, ...untestedNotice(data)] };
  }
  notices.push("The data's own folds put every labelled row in the same fold, so new folds were drawn.");
  return null;
}

function planDrawnFolds(data: Dataset, options: SplitOptions & RunOptions, notices: string[]): SplitPlan {
  const testable = data.rows - countUntested(data);
  const { folds = Math.max(2, Math.min(DEFAULT_FOLDS, testable)), repeats = 1 } = options;
  const draw = (repeat: number): Int32Array => stratifiedFolds(data, folds, seedOf(options), repeat);
  const most = Math.min(MOST_SPLITS, Math.max(DEFAULT_FOLDS, Math.floor(MOST_SPLIT_ROWS / data.rows)));
  if (folds <= testable && folds * repeats > most) {
    throw new UsageError(
      `Folds times repeats makes ${countOf(folds * repeats, "run")}; with ${countOf(data.rows, "row")} the limit is ${most}.`,
    );
  }
  const splits: Split[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) splits.push(...splitsOf(draw(repeat)));
  if (options.folds === undefined && folds < DEFAULT_FOLDS) notices.push(`There are rows for only ${folds} folds.`);
  const kind = data.classes.length > 0 ? "stratified" : "random";
  return {
    data,
    splits,
    protocol: `${folds} ${kind} folds${repeats > 1 ? `, drawn ${repeats} times` : ""}`,
    notices: [...notices, ...smallClassNotice(data, folds), ...untestedNotice(data)],
  };
}

function smallClassNotice(data: Dataset, folds: number): string[] {
  const counts = classCounts(data);
  const small = data.classes.filter((_, label) => counts[label] > 0 && counts[label] < folds);
  if (small.length === 0) return [];
  const subject = small.length === 1 ? `Class ${listNames(small)} has` : `Classes ${listNames(small)} have`;
  const lone = counts.includes(1) ? " A class with a single row is missing from training when that row is tested." : "";
  return [`${subject} fewer than ${folds} rows, too few to stratify: some test folds have none.${lone}`];
}

function countUntested(data: Dataset): number {
  return data.labels.filter((_, row) => !canTest(data, row)).length;
}

function untestedNotice(data: Dataset): string[] {
  const count = countUntested(data);
  return count > 0
    ? [`Every training part, and no test part, has the ${countOf(count, "row")} without an answer.`]
    : [];
}
