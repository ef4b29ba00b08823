// Cutting the rows into subsets, always between a subset's two farthest rows.

import TinyQueue from "tinyqueue";
import { gather, groupIndices, sequence } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import { type Work, within } from "../../base/work.ts";
import type { LabelledRows } from "../../data/dataset.ts";
import { pickRows } from "../../data/matrix.ts";
import { squaredDistancesTo } from "../../neighbors/distance.ts";
import { type FarthestPair, farthestPair } from "../../neighbors/farthest-pair.ts";
import { GrowingSet } from "../../neighbors/growing-set.ts";
import { isPure, splitByClass } from "./clusters.ts";

export interface Partition {
  /** The rows of each subset, ascending. */
  subsets: Int32Array[];
  distances: number;
}

/** Called after each split. `current` lists every subset there is. */
export type OnSplit = (current: () => Int32Array[]) => void;

const CELLS_PER_PAUSE = 8e6;

function pairsOf({ length }: Int32Array): number {
  return (length * (length - 1)) / 2;
}

/** Each row goes to the nearer end of the pair, which is given by its places among the members. */
function halve(data: LabelledRows, members: Int32Array, { first, second }: FarthestPair): Int32Array[] {
  const points = pickRows(data, members);
  const toFirst = squaredDistancesTo(points, points, first);
  const toSecond = squaredDistancesTo(points, points, second);
  const sides = members.map((_, place) => Number(toSecond[place] < toFirst[place]));
  return groupIndices(sides, 2).map((places) => gather(members, places));
}

/** Splits until every subset holds one class. Equal rows with different labels are split by class. */
export function* splitUntilPure(data: LabelledRows, onSplit?: OnSplit): Work<Partition> {
  const subsets: Int32Array[] = [];
  let distances = 0;
  let finalRows = 0;
  for (let level = [sequence(data.rows)]; level.length > 0; ) {
    const next: Int32Array[] = [];
    for (const [place, members] of level.entries()) {
      if (isPure(data.labels, members)) {
        subsets.push(members);
        finalRows += members.length;
        continue;
      }
      const progress = finalRows / data.rows;
      const pair = yield* within(progress, progress, farthestPair(pickRows(data, members)));
      next.push(...(pair.squaredDistance > 0 ? halve(data, members, pair) : splitByClass(data.labels, members)));
      distances += pairsOf(members) + 2 * members.length;
      onSplit?.(() => [...subsets, ...level.slice(place + 1), ...next]);
      yield progress;
    }
    level = next;
  }
  return { subsets, distances };
}

interface Candidate {
  members: Int32Array;
  pair: FarthestPair;
  mixed: boolean;
  urgency: number;
}

/**
 * Splits until there are `count` subsets, or only equal rows are left together. Mixed subsets go first, by `order`,
 * then the others by diameter; among equals, the one that holds the lowest row.
 */
export function* splitInto(
  data: LabelledRows,
  count: number,
  order: "diameter" | "overlap",
  onSplit: OnSplit,
): Work<Partition> {
  const waiting = new TinyQueue<Candidate>(
    [],
    (a, b) => Number(b.mixed) - Number(a.mixed) || b.urgency - a.urgency || a.members[0] - b.members[0],
  );
  const subsets = new Set<Int32Array>();
  // Overlap takes every pair of rows. It cannot matter where all mixed subsets get their turn anyway.
  const byOverlap = order === "overlap" && (yield* within(0, 0.1, splitUntilPure(data))).subsets.length > count;
  let distances = 0;
  for (let parts = [sequence(data.rows)]; ; ) {
    const progress = 0.1 + 0.9 * Math.sqrt(Math.sqrt(subsets.size / count));
    for (const members of parts) {
      const pair = yield* within(progress, progress, farthestPair(pickRows(data, members)));
      const mixed = !isPure(data.labels, members);
      subsets.add(members);
      distances += pairsOf(members);
      if (pair.squaredDistance === 0) continue;
      const needsOverlap = byOverlap && mixed && parts.length > 1;
      const urgency = needsOverlap ? yield* within(progress, progress, overlapOf(data, members)) : pair.squaredDistance;
      waiting.push({ members, pair, mixed, urgency });
    }
    onSplit(() => [...subsets]);
    yield progress;
    const chosen = subsets.size < count && waiting.pop();
    if (!chosen) return { subsets: [...subsets].sort((a, b) => a[0] - b[0]), distances };
    subsets.delete(chosen.members);
    distances += 2 * chosen.members.length;
    parts = halve(data, chosen.members, chosen.pair);
  }
}

/** The mean distance between rows of one class over that between rows of different classes. */
function* overlapOf(data: LabelledRows, members: Int32Array): Work<number> {
  const classes = splitByClass(data.labels, members);
  const samePairs = classes.reduce((pairs, rows) => pairs + pairsOf(rows), 0);
  if (samePairs === 0) return 0;
  using earlier = new GrowingSet(data.cols, members.length);
  const batch = Math.ceil(CELLS_PER_PAUSE / (members.length * (data.cols + 8)));
  let same = 0;
  let different = 0;
  for (const rows of classes) {
    const classStart = earlier.size;
    for (const row of rows) {
      const distances = earlier.distancesFrom(data, row);
      different += sum(distances.subarray(0, classStart));
      same += sum(distances.subarray(classStart));
      earlier.add(data, row, row);
      if (earlier.size % batch === 0) yield earlier.size / members.length;
    }
  }
  return same / samePairs / (different / (pairsOf(members) - samePairs));
}
