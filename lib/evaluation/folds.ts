import { DataError } from "../base/errors.ts";
import { groupIndices, indicesWhere } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { countOf } from "../base/wording.ts";
import { type Dataset, isAnswered } from "../data/dataset.ts";

export const DEFAULT_FOLDS = 5;

/** Rows to fit on and rows to test on, each ascending. */
export interface Split {
  train: Int32Array;
  test: Int32Array;
  /** The test rows whose values also occur among the training rows. */
  copied?: Int32Array;
  /** For each row of the data, what it is one observation of, where rows are not independent. */
  units?: Int32Array;
}

/** A row can be tested if its answer is known, or if the data has no answers at all. */
export function canTest(data: Dataset, row: number): boolean {
  return (data.classes.length === 0 && data.targets === null) || isAnswered(data, row);
}

/** Deals each class's shuffled rows round the folds. Rows without a label get fold -1: they only ever train. */
export function stratifiedFolds(data: Dataset, foldCount: number, seed: number, repeat = 0): Int32Array {
  const random = new Random(seed, `folds ${repeat}`);
  const strata = data.labels.map((label, row) => (canTest(data, row) ? Math.max(0, label) : -1));
  const folds = new Int32Array(data.rows).fill(-1);
  let dealt = 0;
  for (const rows of groupIndices(strata, Math.max(1, data.classes.length))) {
    for (const row of random.shuffle(rows)) folds[row] = dealt++ % foldCount;
  }
  if (dealt < foldCount) {
    throw new DataError(
      `${foldCount} folds need at least ${foldCount} labelled rows, and the data has ${countOf(dealt, "row")} to test on.`,
    );
  }
  return folds;
}

/** One split for each fold number that occurs, in ascending order. */
export function splitsOf(folds: Int32Array): Split[] {
  return [...new Set(folds)]
    .filter((fold) => fold >= 0)
    .sort((a, b) => a - b)
    .map((fold) => ({
      train: indicesWhere(folds.length, (row) => folds[row] !== fold),
      test: indicesWhere(folds.length, (row) => folds[row] === fold),
    }));
}
