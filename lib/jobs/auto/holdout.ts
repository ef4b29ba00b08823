import { DataError } from "../../base/errors.ts";
import { gather, indicesWhere } from "../../base/indices.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import { classCounts, type Dataset, subset } from "../../data/dataset.ts";
import { type Split, splitsOf, stratifiedFolds } from "../../evaluation/folds.ts";

export interface SearchRows {
  /** Tests on rows that the search never gets, and trains on all the others. */
  holdout: Split;
  /** All that the search sees, and its folds. */
  data: Dataset;
  splits: Split[];
  notices: string[];
}

const FOLDS = 5;
const LEAST_ROWS = 10;
const MOST_SEARCH_ROWS = 30_000;
const MOST_SEARCH_CELLS = 5e6;
const LEAST_SAMPLE_ROWS = 2000;
/** Small sets draw their folds again to reach the first number of test rows; large ones stop at the second. */
const [LEAST_TESTED, ENOUGH_TESTED] = [1500, 8000];
const MOST_REPEATS = 3;

/** Sets a stratified fifth of the rows aside, and folds the rest. */
export function setAside(data: Dataset, seed: number): SearchRows {
  refuseUnsearchable(data);
  const [holdout] = splitsOf(stratifiedFolds(data, FOLDS, seed));
  const mostRows = Math.max(LEAST_SAMPLE_ROWS, Math.min(MOST_SEARCH_ROWS, MOST_SEARCH_CELLS / data.cols));
  const labelled = holdout.train.filter((row) => data.labels[row] >= 0);
  const rows = thin(data, labelled, Math.ceil(labelled.length / mostRows), seed);
  const notices = [];
  if (rows.length < labelled.length) {
    notices.push(
      `The search ran on a stratified sample of ${formatCount(rows.length)} rows. The held-out test and the result use all.`,
    );
  }
  const searched = subset(data, rows);
  const repeats = Math.min(MOST_REPEATS, Math.ceil(LEAST_TESTED / searched.rows));
  const splits = Array.from({ length: repeats }, (_, repeat) =>
    splitsOf(stratifiedFolds(searched, FOLDS, seed, repeat + 1)),
  );
  const needed = Math.max(3, Math.ceil((ENOUGH_TESTED * FOLDS) / searched.rows));
  return { holdout, data: searched, splits: splits.flat().slice(0, needed), notices };
}

function refuseUnsearchable(data: Dataset): void {
  const counts = classCounts(data).filter((count) => count > 0);
  if (counts.length < 2) {
    const found = counts.length === 0 ? "has no class labels" : "has a single class";
    throw new DataError(`The search goes by accuracy, and the data ${found}. Choose a label column, or use compare.`);
  }
  const labelled = counts.reduce((total, count) => total + count);
  if (labelled < LEAST_ROWS) {
    throw new DataError(
      `The search needs at least ${LEAST_ROWS} labelled rows, and the data has ${countOf(labelled, "row")}.`,
    );
  }
}

/** A stratified one in `parts` of `rows`. */
function thin(data: Dataset, rows: Int32Array, parts: number, seed: number): Int32Array {
  if (parts === 1) return rows;
  const folds = stratifiedFolds({ ...data, rows: rows.length, labels: gather(data.labels, rows) }, parts, seed);
  return gather(
    rows,
    indicesWhere(rows.length, (place) => folds[place] === 0),
  );
}
