// Rows that occur more than once. A test row with a copy in training can be answered from memory.
import { countKeys } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import type { Dataset } from "../data/dataset.ts";
import { firstEqualRows } from "../data/equal-rows.ts";
import { type Matrix, zeros } from "../data/matrix.ts";
import { sourceColumns } from "../methods/features/shared/source-columns.ts";
import type { Split } from "./folds.ts";

export interface RowCopies {
  /** For each row, the first with the same values, whatever its label. */
  first: Int32Array;
  /** The rows that are not the only one with their values. */
  repeated: number;
  /** The columns take so few values that different cases must often be equal, and new rows will be too. */
  natural: boolean;
}

const known = new WeakMap<Dataset, RowCopies>();

export function copiesIn(data: Dataset): RowCopies {
  let copies = known.get(data);
  if (!copies) {
    const first = finish(firstEqualRows(data));
    const repeated = countRepeated(first);
    const natural = repeated > 0 && countRepeated(finish(firstEqualRows(scrambled(data)))) >= repeated / 2;
    copies = { first, repeated, natural };
    known.set(data, copies);
  }
  return copies;
}

function countRepeated(first: Int32Array): number {
  return countKeys(first, first.length).reduce((total, size) => total + (size > 1 ? size : 0), 0);
}

/** Each of the user's columns in an order of its own. The copies that this still has are due to chance. */
function scrambled({ rows, cols, values, features }: Dataset): Matrix {
  const random = new Random(0, "scrambled columns");
  const result = zeros(rows, cols);
  for (const block of sourceColumns(features)) {
    const order = random.permutation(rows);
    for (let row = 0; row < rows; row++) {
      for (const j of block) result.values[row * cols + j] = values[order[row] * cols + j];
    }
  }
  return result;
}

export function withCopiesMarked(split: Split, { first, repeated }: RowCopies): Split {
  if (repeated === 0) return split;
  const trained = new Uint8Array(first.length);
  for (const row of split.train) trained[first[row]] = 1;
  return { ...split, copied: split.test.filter((row) => trained[first[row]] === 1) };
}

/** The same test rows, and none of their copies in training. */
export function withoutCopies(split: Split, { first }: RowCopies): Split {
  const tested = new Set(split.test.map((row) => first[row]));
  return { ...split, train: split.train.filter((row) => !tested.has(first[row])), copied: undefined };
}
