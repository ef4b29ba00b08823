// Sets rows aside for the final test, and folds the rest. Rows that are tied stay on one side of every split.
import { DataError } from "../../base/errors.ts";
import { gather, indicesWhere } from "../../base/indices.ts";
import type { Notice } from "../../base/notice.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import { type Dataset, subset } from "../../data/dataset.ts";
import type { LoadedDataset } from "../../data/loaded-dataset.ts";
import { copiesIn } from "../../evaluation/copies.ts";
import { canTest, type Split, stratifiedFolds } from "../../evaluation/folds.ts";
import { countGroups, joinGroups, renumbered } from "../../evaluation/group-folds.ts";
import { countTimes } from "../../evaluation/time-folds.ts";
import { tiedSplits } from "../plan-splits.ts";
import { type RowTies, suggestTies, type TieOptions, tiesOf } from "../row-ties.ts";
import type { Purpose } from "./summary.ts";

export interface SearchRows {
  /** Tests on rows that the search never gets, and trains on all the others. */
  holdout: Split;
  /** All that the search sees, and its folds. */
  data: Dataset;
  splits: Split[];
  /** After this many splits, the same rows are tested again. */
  foldsPerRepeat: number;
  noticed: Notice[];
}

type Ties = Omit<RowTies, "words">;

const FOLDS = 5;
const LEAST_UNITS = 4;
const MOST_SEARCH_ROWS = 30_000;
const MOST_SEARCH_CELLS = 5e6;
const LEAST_SAMPLE_ROWS = 2000;
/** Small sets draw their folds again to reach the first number of test rows; large ones stop at the second. */
const LEAST_TESTED: Record<Purpose, number> = { model: 1500, training: 6000 };
const ENOUGH_TESTED = 8000;
const MOST_REPEATS = 3;

/** Holds out a stratified fifth of the rows or, by time, the latest fifth. `data` is already without its tie columns. */
export function setAside(data: LoadedDataset, purpose: Purpose, options: TieOptions, seed: number): SearchRows {
  const noticed = suggestTies(data, options);
  if (data.folds) {
    const text = "The data's own folds are not used: the search draws its own, after setting rows aside.";
    noticed.push({ kind: "own-folds-unused", level: "info", text });
  }
  const ties = withCopiesTied(data, tiesOf(data, options, noticed), noticed);
  const units = countUnits(data, ties);
  if (units < LEAST_UNITS) {
    const unit = ties.times ? "different time" : "group";
    throw new DataError(`The search needs at least ${countOf(LEAST_UNITS, unit)}, and the data has ${units}.`);
  }
  const [holdout] = draw(data, ties, seed, 0);
  const mostRows = Math.max(LEAST_SAMPLE_ROWS, Math.min(MOST_SEARCH_ROWS, MOST_SEARCH_CELLS / data.cols));
  const labelled = holdout.train.filter((row) => canTest(data, row));
  const rows = thin(data, labelled, Math.ceil(labelled.length / mostRows), seed);
  if (rows.length < labelled.length) {
    const text = `The search ran on a stratified sample of ${formatCount(rows.length)} rows. The held-out test and the result use all.`;
    noticed.push({ kind: "search-sampled", level: "info", text, figures: { rows: rows.length } });
  }
  const searched = subset(data, rows);
  const own = {
    groups: ties.groups && renumbered(gather(ties.groups, rows)),
    times: ties.times && gather(ties.times, rows),
  };
  const repeats = ties.times ? 1 : Math.min(MOST_REPEATS, Math.ceil(LEAST_TESTED[purpose] / searched.rows));
  const drawn = Array.from({ length: repeats }, (_, repeat) => draw(searched, own, seed, repeat + 1));
  const needed = Math.max(3, Math.ceil((ENOUGH_TESTED * FOLDS) / searched.rows));
  return { holdout, data: searched, splits: drawn.flat().slice(0, needed), foldsPerRepeat: drawn[0].length, noticed };
}

function countUnits(data: Dataset, { groups, times }: Ties): number {
  return times ? countTimes(data, times) : groups ? countGroups(data, groups) : data.rows;
}

/** Folds by time come latest first, since those are most like the final fit. */
function draw(data: Dataset, ties: Ties, seed: number, repeat: number): Split[] {
  const parts = Math.max(2, Math.min(FOLDS, countUnits(data, ties)));
  const splits = ties.times
    ? tiedSplits(data, ties, parts - 1, seed).reverse()
    : tiedSplits(data, ties, parts, seed, repeat);
  return splits.map((split) => ({ ...split, ...(ties.groups && { units: ties.groups }) }));
}

function withCopiesTied(data: Dataset, ties: Ties, noticed: Notice[]): Ties {
  const { first, repeated, natural } = copiesIn(data);
  if (repeated === 0 || natural) return ties;
  const groups = ties.groups ? joinGroups(ties.groups, first) : first;
  // Copies can chain the groups into a few large ones, which leaves nothing to fold.
  if (countGroups(data, groups) < (ties.groups ? countGroups(data, ties.groups) / 2 : LEAST_UNITS)) return ties;
  noticed.push({
    kind: "copies-together",
    level: "info",
    text: `${formatCount(repeated)} rows have a copy. The search keeps copies on one side of every split.`,
    figures: { rows: repeated },
  });
  return { ...ties, groups };
}

/** A stratified one in `parts` of `rows`. */
function thin(data: Dataset, rows: Int32Array, parts: number, seed: number): Int32Array {
  if (parts === 1) return rows;
  const folds = stratifiedFolds(subset(data, rows), parts, seed);
  return gather(
    rows,
    indicesWhere(rows.length, (place) => folds[place] === 0),
  );
}
