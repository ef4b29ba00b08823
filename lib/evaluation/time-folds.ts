import { DataError } from "../base/errors.ts";
import { indicesWhere } from "../base/indices.ts";
import { countOf } from "../base/wording.ts";
import type { Dataset } from "../data/dataset.ts";
import { canTest, type Split } from "./folds.ts";

/** The times of the rows that can be tested, ascending. */
function testableTimes(data: Dataset, times: Float64Array): Float64Array {
  return times.filter((time, row) => !Number.isNaN(time) && canTest(data, row)).sort();
}

export function countTimes(data: Dataset, times: Float64Array): number {
  return new Set(testableTimes(data, times)).size;
}

/**
 * Cuts the rows into `foldCount` + 1 periods of about equal size. Each but the first is tested on a fit to those before
 * it. Rows of one time share a period, and rows without a time are in none. With `groups`, a tested group's earlier rows
 * do not train.
 */
export function timeSplits(data: Dataset, times: Float64Array, foldCount: number, groups?: Int32Array): Split[] {
  const sorted = testableTimes(data, times);
  const firsts = indicesWhere(sorted.length, (place) => sorted[place] !== sorted[place - 1]);
  if (firsts.length <= foldCount) {
    const need = foldCount === 1 ? "A fold by time needs" : `${foldCount} folds by time need`;
    throw new DataError(
      `${need} at least ${foldCount + 1} different times, and the data has ${countOf(firsts.length, "time")}.`,
    );
  }
  const starts: number[] = [];
  for (let fold = 1, at = 0; fold <= foldCount; fold++) {
    const miss = (place: number): number => Math.abs(firsts[place] - (fold * sorted.length) / (foldCount + 1));
    const latest = firsts.length - 1 - (foldCount - fold);
    at++;
    while (at < latest && miss(at + 1) < miss(at)) at++;
    starts.push(sorted[firsts[at]]);
  }
  return starts.map((start, fold) => {
    const end = starts[fold + 1] ?? Number.POSITIVE_INFINITY;
    const test = indicesWhere(data.rows, (row) => times[row] >= start && times[row] < end && canTest(data, row));
    const tested = new Set(groups && test.map((row) => groups[row]));
    const train = indicesWhere(data.rows, (row) => times[row] < start && !(groups && tested.has(groups[row])));
    if (!train.some((row) => canTest(data, row))) {
      throw new DataError(
        `Fold ${fold + 1} has nothing to train on: every earlier row is of a group that it tests. Split by group or by time alone.`,
      );
    }
    return { train, test };
  });
}
