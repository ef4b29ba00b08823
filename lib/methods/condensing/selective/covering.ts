// A row covers another when it is nearer to it, by the factor 1 + alpha, than that row's nearest enemy.
// A subset is selective when its rows cover all.
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { neighborsOfRows } from "../../../neighbors/search.ts";
import { passSeconds, searchSeconds } from "../../costs.ts";
import type { Estimate, Shape } from "../../method.ts";
import { workingBytes } from "../guaranteed.ts";

/** Lists this short are compared pair by pair. */
export const SHORT_LIST = 48;

/** The largest squared distance that is still below `squaredGap` when stretched by 1 + alpha, to the last bit. */
export function coverLimit(squaredGap: number, alpha: number): number {
  const factor = (1 + alpha) * (1 + alpha);
  const gap = Math.min(squaredGap, Number.MAX_VALUE / 2);
  let limit = (gap / factor) * (1 + 2 * Number.EPSILON);
  while (factor * limit >= gap) limit = Math.min(limit * (1 - Number.EPSILON / 2), limit - Number.MIN_VALUE);
  return limit;
}

/** For each row, the largest squared distance at which another covers it. */
export function coverLimits(squaredGaps: Float64Array, alpha = 0): Float64Array {
  return squaredGaps.map((gap) => coverLimit(gap, alpha));
}

/** For each of `rows`, 1 if one of `candidates` covers it. */
export function* areCovered(
  points: Matrix,
  limits: Float64Array,
  rows: Int32Array,
  candidates: Int32Array,
): Work<Uint8Array> {
  const covered = new Uint8Array(rows.length);
  if (rows.length === 0 || candidates.length === 0) return covered;
  const { squaredDistances } = yield* neighborsOfRows(points, rows, pickRows(points, candidates), 1);
  for (let at = 0; at < rows.length; at++) covered[at] = Number(squaredDistances[at] <= limits[rows[at]]);
  return covered;
}

/**
 * Visits `rows` in order and adds `choose(row)` for each that no member covers yet. The second half of a list is first
 * sifted against the members that its first half gave, so that nearly all comparisons are made in batch searches.
 */
export function* coverInOrder(
  points: Matrix,
  limits: Float64Array,
  rows: Int32Array,
  choose: (row: number) => number = (row) => row,
): Work<number[]> {
  const members: number[] = [];

  function* cover(list: Int32Array, from: number, to: number): Work<void> {
    const first = members.length;
    if (list.length <= SHORT_LIST) {
      for (const row of list) {
        let at = members.length - 1;
        while (at >= first && squaredDistance(points, row, points, members[at]) > limits[row]) at--;
        if (at < first) members.push(choose(row));
      }
      yield to;
      return;
    }
    const middle = (from + to) / 2;
    const rest = list.subarray(list.length >> 1);
    yield* cover(list.subarray(0, list.length >> 1), from, middle);
    const added = Int32Array.from(members.slice(first));
    const covered = yield* within(middle, middle, areCovered(points, limits, rest, added));
    const open = rest.filter((_, at) => covered[at] === 0);
    yield* cover(open, middle, to);
  }

  yield* cover(rows, 0, 1);
  return members;
}

/** For a method that costs about `searches` neighbour searches per row. */
export function searchingEstimate(shape: Shape, searches: number, keptShare = 0.25): Estimate {
  return {
    seconds: passSeconds(shape, 20) + shape.rows * 1.5e-5 + searches * searchSeconds(shape),
    bytes: workingBytes(shape),
    rowsOut: keptShare * shape.rows,
  };
}

export const SEARCHING_COST =
  "A few neighbour searches per row: close to linear with few columns, quadratic with many.";
