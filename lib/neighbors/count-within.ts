import { countBelow, gather, groupIndices, indexOfLargest } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { squaredDistance, squaredDistancesTo } from "./distance.ts";
import { GrowingSet } from "./growing-set.ts";

/** Rows about one pivot, which lie together in the scanned set, ordered by their distance to it. */
interface Ball {
  pivot: number;
  first: number;
  gaps: Float64Array;
}

/** Far above the rounding error of a distance. Whatever comes closer to a bound than this is computed exactly. */
const SLACK = 1e-9;
const CELLS_PER_PAUSE = 8e6;

/**
 * For every row, how many rows lie within a squared radius of it, itself included. Made for a radius that takes in
 * much of the data: the triangle inequality counts or dismisses most rows of a ball without looking at them.
 */
export function* countWithin(points: Matrix, squaredRadius: number): Work<Int32Array> {
  const { balls, rowAt } = yield* within(0, 0.1, layOutBalls(points));
  using scan = GrowingSet.of(pickRows(points, rowAt));
  const radius = Math.sqrt(squaredRadius);
  const counts = new Int32Array(points.rows);

  const countInBall = (row: number, { pivot, first, gaps }: Ball): number => {
    const toPivot = Math.sqrt(squaredDistance(points, row, points, pivot));
    const margin = SLACK * (toPivot + radius) + 1e-150;
    const trusted = toPivot + gaps[gaps.length - 1] + radius < 1e150;
    const from = trusted ? countBelow(gaps, Math.abs(radius - toPivot) - margin) : 0;
    const to = trusted ? countBelow(gaps, radius + toPivot + margin) : gaps.length;
    let count = toPivot < radius ? from : 0;
    if (from === to) return count;
    const distances = scan.distancesFrom(points, row, first + from, first + to);
    for (let i = 0; i < distances.length; i++) {
      count += Number(distances[i] < radius);
      // Different squares can share a root.
      if (distances[i] === radius)
        count += Number(squaredDistance(points, row, points, rowAt[first + from + i]) <= squaredRadius);
    }
    return count;
  };
  const batch = Math.ceil(CELLS_PER_PAUSE / points.values.length);
  for (let place = 0; place < points.rows; place++) {
    const row = rowAt[place];
    for (const ball of balls) counts[row] += countInBall(row, ball);
    if (place % batch === 0) yield 0.1 + (0.9 * place) / points.rows;
  }
  return counts;
}

/** Each new pivot is the row farthest from those before it, which keeps the balls small. */
function* layOutBalls(points: Matrix): Work<{ balls: Ball[]; rowAt: Int32Array }> {
  const most = Math.ceil(Math.sqrt(points.rows) / 2);
  const gaps = squaredDistancesTo(points, points, 0);
  const ballOf = new Int32Array(points.rows);
  const pivots = [0];
  const distances = new Float64Array(points.rows);
  for (let pivot = indexOfLargest(gaps); pivots.length < most && gaps[pivot] > 0; pivot = indexOfLargest(gaps)) {
    squaredDistancesTo(points, points, pivot, distances);
    for (let row = 0; row < points.rows; row++) {
      if (distances[row] < gaps[row]) {
        gaps[row] = distances[row];
        ballOf[row] = pivots.length;
      }
    }
    yield pivots.push(pivot) / most;
  }
  const rowAt = new Int32Array(points.rows);
  let end = 0;
  const balls = groupIndices(ballOf, pivots.length).map((rows, ball) => {
    rowAt.set(
      rows.sort((a, b) => gaps[a] - gaps[b] || a - b),
      end,
    );
    end += rows.length;
    return { pivot: pivots[ball], first: end - rows.length, gaps: gather(gaps, rows).map(Math.sqrt) };
  });
  return { balls, rowAt };
}
