import { DataError, UsageError } from "../base/errors.ts";
import { indicesWhere, sequence } from "../base/indices.ts";
import type { Notice } from "../base/notice.ts";
import { sum } from "../base/summaries.ts";
import { countOf, listNames } from "../base/wording.ts";
import { classCounts, type Dataset } from "../data/dataset.ts";
import { joinForTesting } from "../data/join.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { copiesIn, withCopiesMarked, withoutCopies } from "../evaluation/copies.ts";
import { canTest, DEFAULT_FOLDS, type Split, splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { countGroups, groupedSplits } from "../evaluation/group-folds.ts";
import { countTimes, timeSplits } from "../evaluation/time-folds.ts";
import { type RowTies, suggestTies, type TieOptions, tiesOf, withoutTieColumns } from "./row-ties.ts";
import { type RunOptions, seedOf } from "./run-options.ts";

export interface SplitOptions extends TieOptions {
  /** Stratified folds. Default: the data's own folds, or else 5. */
  folds?: number;
  /** How often the folds are drawn afresh. Default 1. */
  repeats?: number;
  /** Rows to test on, in place of folds. */
  test?: LoadedDataset;
}

export interface SplitPlan {
  /** The data as given, but that a group or time column is no feature. */
  source: LoadedDataset;
  /** The rows that the splits refer to: with a test set, its rows come after the data's. */
  data: Dataset;
  splits: Split[];
  /** How often each row is tested. */
  repeats: number;
  /** In words, such as "5 stratified folds". */
  protocol: string;
  /** Whether enough test rows have a copy in training, and not by nature, to flatter a score. */
  leaks: boolean;
  /** Where too few test rows are without a copy to give a score: the splits with no copy in training. */
  purged: Split[] | null;
  /** Whether folds that keep copies together could be asked for without giving up another rule. */
  canRegroup: boolean;
  noticed: Notice[];
}

type Drawn = Pick<SplitPlan, "data" | "splits" | "protocol"> & { repeats?: number; groups?: Int32Array };

/** Each split holds every row's number, so there must be a bound on both. */
const MOST_SPLIT_ROWS = 2e8;
const MOST_SPLITS = 10_000;
const LEAKING_SHARE = 0.05;
const LEAST_FRESH_ROWS = 50;

const remark = (kind: string, text: string): Notice => ({ kind, level: "info", text });

/** Decides how a data set is split: by a test set, by the options, by its own folds, or into five, in that order. */
export function planSplits(given: LoadedDataset, options: SplitOptions & RunOptions = {}): SplitPlan {
  requireCount("folds", options.folds, 2);
  requireCount("repeats", options.repeats, 1);
  const source = withoutTieColumns(given, options);
  const noticed: Notice[] = [];
  const { data, splits: plain, protocol, repeats = 1, groups } = drawSplits(source, options, noticed);
  if (!options.test) noticed.push(...untestedNotice(data), ...suggestTies(source, options));
  const copies = copiesIn(data);
  const units = groups ?? (copies.repeated > 0 && !copies.natural ? copies.first : undefined);
  const splits = plain.map((split) => ({ ...withCopiesMarked(split, copies), ...(units && { units }) }));
  const [copied, tested] = (["copied", "test"] as const).map((part) =>
    sum(splits.map((split) => split[part]?.length ?? 0)),
  );
  const leaks = !copies.natural && copied >= LEAKING_SHARE * tested;
  const fresh = new Set(
    splits.flatMap(({ test, copied }) => (leaks ? [...difference(test, copied)].map((row) => copies.first[row]) : [])),
  );
  const purged = leaks && fresh.size < LEAST_FRESH_ROWS ? splits.map((split) => withoutCopies(split, copies)) : null;
  const canRegroup = !options.test && options.group === undefined;
  return {
    source,
    data,
    splits,
    repeats,
    protocol,
    leaks,
    purged: purged?.every(({ train }) => train.length > 0) ? purged : null,
    canRegroup,
    noticed,
  };
}

function difference(rows: Int32Array, others?: Int32Array): Int32Array {
  const taken = new Set(others);
  return rows.filter((row) => !taken.has(row));
}

function drawSplits(data: LoadedDataset, options: SplitOptions & RunOptions, noticed: Notice[]): Drawn {
  const { folds, repeats, test, group, time } = options;
  const isTied = group !== undefined || time !== undefined;
  const drawsFolds = folds !== undefined || repeats !== undefined || isTied;
  if (data.folds && (test || drawsFolds)) {
    const asked = isTied ? "folds by group or time were asked for" : "folds or repeats were asked for";
    noticed.push(
      remark("own-folds-unused", `The data's own folds are not used, since ${test ? "a test set was given" : asked}.`),
    );
  }
  if (test) {
    const unused = isTied ? "Folds by group or time" : "Folds and repeats";
    if (drawsFolds) noticed.push(remark("folds-unused", `${unused} are not used, since a test set was given.`));
    return planTestSet(data, test, noticed);
  }
  const given = data.folds && !drawsFolds && planGivenFolds(data, data.folds, noticed);
  return given || planDrawnFolds(data, options, noticed);
}

function requireCount(name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least)) return;
  throw new UsageError(`The number of ${name} must be a whole number of at least ${least}, not ${value}.`);
}

function planTestSet(train: LoadedDataset, test: LoadedDataset, noticed: Notice[]): Drawn {
  const data = joinForTesting(train, test);
  const tested = indicesWhere(data.rows, (row) => row >= train.rows && canTest(data, row));
  if (tested.length === 0) throw new DataError(`No row of the test set ${test.name} has a label or target.`);
  const skipped = data.rows - train.rows - tested.length;
  if (skipped > 0)
    noticed.push(remark("untested-rows", `Left out ${countOf(skipped, "test row")} without a label or target.`));
  noticed.push(...data.noticed);
  return {
    data,
    splits: [{ train: sequence(train.rows), test: tested }],
    protocol: `a test set of ${countOf(tested.length, "row")}`,
  };
}

function planGivenFolds(data: Dataset, folds: Int32Array, noticed: Notice[]): Drawn | null {
  const splits = splitsOf(folds.map((fold, row) => (canTest(data, row) ? fold : -1)));
  if (splits.length > 0 && splits.every(({ train }) => train.some((row) => canTest(data, row)))) {
    const protocol = splits.length > 1 ? `the data's own ${splits.length} folds` : "the data's own test part";
    return { data, splits, protocol };
  }
  noticed.push(
    remark(
      "own-folds-unused",
      "The data's own folds put every labelled row in the same fold, so new folds were drawn.",
    ),
  );
  return null;
}

function planDrawnFolds(data: LoadedDataset, options: SplitOptions & RunOptions, noticed: Notice[]): Drawn {
  const { groups, times, words } = tiesOf(data, options, noticed);
  const possible = times
    ? countTimes(data, times) - 1
    : groups
      ? countGroups(data, groups)
      : data.rows - countUntested(data);
  const { folds = Math.max(times ? 1 : 2, Math.min(DEFAULT_FOLDS, possible)) } = options;
  const repeats = times ? 1 : (options.repeats ?? 1);
  const most = Math.min(MOST_SPLITS, Math.max(DEFAULT_FOLDS, Math.floor(MOST_SPLIT_ROWS / data.rows)));
  if (folds <= possible && folds * repeats > most) {
    throw new UsageError(
      `Folds times repeats makes ${countOf(folds * repeats, "run")}; with ${countOf(data.rows, "row")} the limit is ${most}.`,
    );
  }
  const splits = Array.from({ length: folds > possible ? 1 : repeats }, (_, repeat) =>
    tiedSplits(data, { groups, times }, folds, seedOf(options), repeat),
  ).flat();
  if (repeats < (options.repeats ?? 1))
    noticed.push(remark("repeats-unused", "Folds by time are not drawn at random, so they are not repeated."));
  if (options.folds === undefined && folds < DEFAULT_FOLDS) {
    noticed.push(
      remark(
        "few-folds",
        `There are ${times ? "times" : groups ? "groups" : "rows"} for only ${countOf(folds, "fold")}.`,
      ),
    );
  }
  noticed.push(...smallClassNotice(data, folds));
  const kind = words ? "fold" : data.classes.length > 0 ? "stratified fold" : "random fold";
  const protocol = `${countOf(folds, kind)}${words}${repeats > 1 ? `, drawn ${repeats} times` : ""}`;
  return { data, splits, protocol, repeats, groups };
}

/** Folds by time, by group or, without either, stratified ones. */
export function tiedSplits(
  data: Dataset,
  { groups, times }: Omit<RowTies, "words">,
  folds: number,
  seed: number,
  repeat = 0,
): Split[] {
  if (times) return timeSplits(data, times, folds, groups);
  return groups
    ? groupedSplits(data, groups, folds, seed, repeat)
    : splitsOf(stratifiedFolds(data, folds, seed, repeat));
}

function smallClassNotice(data: Dataset, folds: number): Notice[] {
  const counts = classCounts(data);
  const small = data.classes.filter((_, label) => counts[label] > 0 && counts[label] < folds);
  if (small.length === 0) return [];
  const subject = small.length === 1 ? `Class ${listNames(small)} has` : `Classes ${listNames(small)} have`;
  const lone = counts.includes(1) ? " A class with a single row is missing from training when that row is tested." : "";
  const text = `${subject} fewer than ${folds} rows, too few to stratify: some test folds have none.${lone}`;
  return [{ kind: "small-classes", level: "warning", text }];
}

function countUntested(data: Dataset): number {
  return data.labels.filter((_, row) => !canTest(data, row)).length;
}

function untestedNotice(data: Dataset): Notice[] {
  const count = countUntested(data);
  return count > 0
    ? [
        remark(
          "untested-rows",
          `The training parts, and no test part, have the ${countOf(count, "row")} without an answer.`,
        ),
      ]
    : [];
}
