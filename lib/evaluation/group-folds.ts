import { DataError } from "../base/errors.ts";
import { groupIndices, indexOfLargest } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { sum } from "../base/summaries.ts";
import { countOf } from "../base/wording.ts";
import type { Dataset } from "../data/dataset.ts";
import { canTest, type Split, splitsOf } from "./folds.ts";

/** The groups that have a row to test. `groups` holds a number below the count of rows for each row. */
export function countGroups(data: Dataset, groups: Int32Array): number {
  return new Set(groups.filter((_, row) => canTest(data, row))).size;
}

/** Names each row's group by the first row in it. */
export function renumbered(groups: ArrayLike<number>): Int32Array {
  const firsts = new Map<number, number>();
  return Int32Array.from(groups, (group, row) => {
    // A row with a gap is a group of its own.
    if (!firsts.has(group) && !Number.isNaN(group)) firsts.set(group, row);
    return firsts.get(group) ?? row;
  });
}

/** The smallest groups that part neither kind. Each kind names a group by one of its rows. */
export function joinGroups(some: Int32Array, others: Int32Array): Int32Array {
  const parents = some.slice();
  const rootOf = (row: number): number => {
    let root = row;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  };
  for (const [row, other] of others.entries()) parents[rootOf(row)] = rootOf(other);
  return renumbered(parents.map((_, row) => rootOf(row)));
}

/** Folds that part no group. Large groups go first, each to the fold that is shortest of its classes. */
export function groupedSplits(data: Dataset, groups: Int32Array, foldCount: number, seed: number, repeat = 0): Split[] {
  const members = groupIndices(
    groups.map((group, row) => (canTest(data, row) ? group : -1)),
    groups.length,
  );
  const order = new Random(seed, `folds ${repeat}`)
    .permutation(members.length)
    .filter((group) => members[group].length > 0);
  if (order.length < foldCount) {
    throw new DataError(
      `${foldCount} folds need at least ${foldCount} groups, and the data has ${countOf(order.length, "group")}.`,
    );
  }
  // Only a group that could upset the balance is dealt by its size, so that repeats differ.
  const large = sum(members.map(({ length }) => length)) / (10 * foldCount);
  const weightOf = (group: number): number => Math.max(large, members[group].length);
  order.sort((a, b) => weightOf(b) - weightOf(a));

  const stratumOf = (row: number): number => Math.max(0, data.labels[row]);
  const totals = new Float64Array(Math.max(1, data.classes.length));
  for (const rows of members) for (const row of rows) totals[stratumOf(row)]++;
  const folds = Array.from({ length: foldCount }, () => new Float64Array(totals.length));
  const foldOf = new Int32Array(members.length).fill(-1);
  for (const [place, group] of order.entries()) {
    const rows = members[group];
    const crowding = (shares: Float64Array): number =>
      rows.reduce((total, row) => total + shares[stratumOf(row)] / totals[stratumOf(row)], 0);
    foldOf[group] = place < foldCount ? place : indexOfLargest(folds.map((fold) => -crowding(fold)));
    for (const row of rows) folds[foldOf[group]][stratumOf(row)] += 1 / totals[stratumOf(row)];
  }
  return splitsOf(groups.map((group) => foldOf[group])).map(({ train, test }) => ({
    train,
    test: test.filter((row) => canTest(data, row)),
  }));
}
