import { DataError } from "../base/errors.ts";
import { groupIndices, indicesWhere } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { countOf } from "../base/wording.ts";
import { type Dataset, isAnswered } from "../data/dataset.ts";

/** Rows to fit on and rows to test on, each ascending. */
export interface Split {
  train: Int32Array;
  test: Int32Array;
}

/** Deals each class's shuffled rows round the folds. Rows without a label get fold -1: they only ever train. */
export function stratifiedFolds(data: Dataset, foldCount: number, seed: number, repeat = 0): Int32Array {
  const random = new Random(seed, `folds ${repeat}`);
  const supervised = data.classes.length > 0 || data.targets !== null;
  const strata = data.labels.map((label, row) => (!supervised || isAnswered(data, row) ? Math.max(0, label) : -1));
  const folds = new Int32Array(data.rows).fill(-1);
  let dealt = 0;
  for (const rows of groupIndices(strata, Math.max(1, data.classes.length))) {
    for (const row of random.shuffle(rows)) folds[row] = dealt++ % foldCount;
  }
  if (dealt < foldCount) {
    throw new DataError(
      `${foldCount} folds need at least ${foldCount} labelled rows; there are ${countOf(dealt, "row")}.`,
    );
  }
  return folds;
}

export function splitsOf(folds: Int32Array): Split[] {
  const foldCount = folds.reduce((most, fold) => Math.max(most, fold + 1), 0);
  return Array.from({ length: foldCount }, (_, fold) => ({
    train: indicesWhere(folds.length, (row) => folds[row] !== fold),
    test: indicesWhere(folds.length, (row) => folds[row] === fold),
  }));
}
