import { gather, indexOfLargest, indicesWhere } from "../base/indices.ts";
import type { Work } from "../base/work.ts";
import { groupMeans } from "../data/group-means.ts";
import { type Matrix, pickRows, rowOf, rowRange, zeros } from "../data/matrix.ts";
import { squaredDistancesTo } from "./distance.ts";

export interface FarthestPair {
  /** The lower row. Both are 0 where all rows are equal. */
  first: number;
  second: number;
  squaredDistance: number;
}

/** Far above the rounding error of a distance, so that no pair that ties is skipped. */
const SLACK = 1 - 1e-9;
const FEW_ROWS = 100;
const MOST_IDLE_ROUNDS = 6;
const GOLDEN_STEP = 0.618034;
const CELLS_PER_PAUSE = 4e6;

/**
 * The two rows farthest apart, the first such pair in row order. Two rows are no farther apart than the sum of their
 * distances to the mean, so only the outermost rows need comparing.
 */
export function* farthestPair(points: Matrix): Work<FarthestPair> {
  const best = { first: 0, second: 0, squaredDistance: 0 };
  const distances = new Float64Array(points.rows);
  const centre = groupMeans(points, new Int32Array(points.rows), 1).means;
  const radii = squaredDistancesTo(points, centre, 0).map(Math.sqrt);
  const outermost = indexOfLargest(radii);
  const opposite = indexOfLargest(squaredDistancesTo(points, points, outermost, distances));
  offer(best, outermost, opposite, distances[opposite]);
  if (best.squaredDistance === 0 && allEqual(points)) return best;

  // Near overflow and underflow the triangle inequality fails in float64, and every pair is compared.
  const prunes = best.squaredDistance > 1e-200 && best.squaredDistance < 1e300 && radii[outermost] < 1e150;
  const fallsShort = (a: number, b: number): boolean =>
    prunes && radii[a] + radii[b] < SLACK * Math.sqrt(best.squaredDistance);
  const outer = indicesWhere(points.rows, (row) => !fallsShort(row, outermost));
  const candidates = prunes ? yield* dropByPivots(points, outer, best) : outer;
  candidates.sort((a, b) => radii[b] - radii[a] || a - b);

  const partners = zeros(candidates.length, points.cols);
  const partnerRows: number[] = [];
  let reach = 0;
  let cells = 0;
  for (const [place, row] of candidates.entries()) {
    while (reach > 0 && fallsShort(row, partnerRows[reach - 1])) reach--;
    squaredDistancesTo(rowRange(partners, 0, reach), points, row, distances);
    let repeated = false;
    for (let partner = 0; partner < reach; partner++) {
      if (distances[partner] >= best.squaredDistance) offer(best, row, partnerRows[partner], distances[partner]);
      else if (distances[partner] === 0) repeated = prunes;
    }
    // A copy of an earlier row loses every tie to it, and once the reach has shrunk it never grows back.
    if (!repeated && reach === partnerRows.length) {
      partners.values.set(rowOf(points, row), reach * points.cols);
      reach = partnerRows.push(row);
    }
    cells += reach * points.cols;
    if (cells > CELLS_PER_PAUSE) {
      cells = 0;
      yield place / candidates.length;
    }
  }
  return best;
}

/**
 * No row is farther from any other than its distance to a pivot plus the pivot's own farthest. That drops whole dense
 * clusters which lie far from the mean. Pivots are spread over the rows; the first few also hop to their farthest.
 */
function* dropByPivots(points: Matrix, rows: Int32Array, best: FarthestPair): Work<Int32Array> {
  let left = rows;
  let packed = rows.length > FEW_ROWS ? pickRows(points, rows) : points;
  let pivot = 0;
  for (let round = 0, idle = 0; left.length > FEW_ROWS && idle < MOST_IDLE_ROUNDS; round++) {
    const distances = squaredDistancesTo(packed, packed, pivot);
    const farthest = indexOfLargest(distances);
    if (distances[farthest] >= best.squaredDistance) offer(best, left[pivot], left[farthest], distances[farthest]);
    const reach = SLACK * Math.sqrt(best.squaredDistance) - Math.sqrt(distances[farthest]);
    const staying = indicesWhere(left.length, (place) => Math.sqrt(distances[place]) >= reach);
    idle = staying.length > 0.98 * left.length ? idle + 1 : 0;
    if (staying.length < left.length) [left, packed] = [gather(left, staying), pickRows(packed, staying)];
    const spread = Math.floor(((round * GOLDEN_STEP) % 1) * left.length);
    pivot = round < 6 && round % 2 === 0 ? Math.max(0, staying.indexOf(farthest)) : spread;
    yield 0;
  }
  return left;
}

function offer(best: FarthestPair, a: number, b: number, squaredDistance: number): void {
  const first = Math.min(a, b);
  const second = Math.max(a, b);
  const earlier = first < best.first || (first === best.first && second < best.second);
  if (squaredDistance > best.squaredDistance || earlier) Object.assign(best, { first, second, squaredDistance });
}

function allEqual({ cols, values }: Matrix): boolean {
  return values.every((value, at) => value === values[at % cols]);
}
