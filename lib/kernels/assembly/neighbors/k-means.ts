// One pass of Lloyd's k-means, with Hamerly's bounds: a row is skipped while its own mean is provably the nearest.
import { doubleAt, doubleRow, exactDistance, intAt, setDouble, setInt } from "./access";
import { PANEL, scanPanel, storeEntry } from "./panels";

/** The bounds are widened by this at every use, which outweighs their rounding and any underflow. */
const WIDEN: f64 = 1 + 1e-9;
const FLOOR: f64 = 1e-150;

let points: usize = 0;
let weights: usize = 0;
let cols = 0;
let clusterOf: usize = 0;
/** Per row: at least the distance to its own mean, then at most the distance to any other. */
let bounds: usize = 0;
let meanCount = 0;
let means: usize = 0;
let panels: usize = 0;
/** Per mean, how far it has just moved. */
let moves: usize = 0;
/** Per mean, whether it gained or lost a row in this pass. */
let touched: usize = 0;

export function bindRows(values: usize, rowWeights: usize, colCount: i32, clusters: usize, rowBounds: usize): void {
  points = values;
  weights = rowWeights;
  cols = colCount;
  clusterOf = clusters;
  bounds = rowBounds;
}

export function bindMeans(count: i32, values: usize, meanPanels: usize, meanMoves: usize, touchedMeans: usize): void {
  meanCount = count;
  means = values;
  panels = meanPanels;
  moves = meanMoves;
  touched = touchedMeans;
}

export function layOutMeans(): void {
  for (let entry = 0; entry < ((meanCount + PANEL - 1) & -PANEL); entry++) {
    storeEntry(panels, cols, entry, doubleRow(means, min(entry, meanCount - 1), cols));
  }
}

/** Puts a row in a cluster, given the squared distances to its two nearest means. Returns 1 if that is a change. */
export function place(row: i32, cluster: i32, nearest: f64, second: f64): i32 {
  setDouble(bounds, 2 * row, sqrt(nearest));
  setDouble(bounds, 2 * row + 1, min(sqrt(second), 1e150));
  const previous = intAt(clusterOf, row);
  if (previous == cluster) return 0;
  if (previous >= 0) setInt(touched, previous, 1);
  setInt(touched, cluster, 1);
  setInt(clusterOf, row, cluster);
  return 1;
}

/** Brings the bounds up to date with the means' moves, and lists the rows that they no longer decide. */
export function listDoubtful(rows: i32, out: usize): i32 {
  let farthest = 0;
  let runnerUp: f64 = 0;
  for (let mean = 1; mean < meanCount; mean++) {
    runnerUp = max(runnerUp, min(doubleAt(moves, mean), doubleAt(moves, farthest)));
    if (doubleAt(moves, mean) > doubleAt(moves, farthest)) farthest = mean;
  }
  const largest = doubleAt(moves, farthest);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const cluster = intAt(clusterOf, row);
    const upper = (doubleAt(bounds, 2 * row) + doubleAt(moves, cluster)) * WIDEN + FLOOR;
    const lower = doubleAt(bounds, 2 * row + 1) * (1 / WIDEN) - (cluster == farthest ? runnerUp : largest) * WIDEN;
    setDouble(bounds, 2 * row, upper);
    setDouble(bounds, 2 * row + 1, lower);
    setInt(out, count, row);
    count += <i32>!(upper < lower);
  }
  if (meanCount <= PANEL) return count;
  // With many means it pays to measure the own mean first.
  let left = 0;
  for (let i = 0; i < count; i++) {
    const row = intAt(out, i);
    const own = exactDistance(doubleRow(points, row, cols), doubleRow(means, intAt(clusterOf, row), cols), cols);
    const upper = sqrt(own) * WIDEN + FLOOR;
    setDouble(bounds, 2 * row, upper);
    setInt(out, left, row);
    left += <i32>!(upper < doubleAt(bounds, 2 * row + 1));
  }
  return left;
}

/** Assigns the listed rows by comparing each with every mean. Returns how many changed cluster. */
export function assignListed(list: usize, first: i32, end: i32, scratch: usize): i32 {
  let changed = 0;
  for (let i = first; i < end; i++) {
    const row = intAt(list, i);
    let cluster = 0;
    let nearest: f64 = Infinity;
    let second: f64 = Infinity;
    for (let start = 0; start < meanCount; start += PANEL) {
      if (!scanPanel(doubleRow(panels, start, cols), doubleRow(points, row, cols), cols, second, scratch)) continue;
      for (let mean = start, stop = min(meanCount, start + PANEL); mean < stop; mean++) {
        const distance = v128.load64_splat(scratch + (<usize>(mean - start) << 3));
        const held = f64x2.splat(nearest);
        cluster = select(mean, cluster, f64x2.extract_lane(distance, 0) < nearest);
        second = f64x2.extract_lane(f64x2.pmin(f64x2.splat(second), f64x2.pmax(held, distance)), 0);
        nearest = f64x2.extract_lane(f64x2.pmin(held, distance), 0);
      }
    }
    changed += place(row, cluster, nearest, second);
  }
  return changed;
}

/** Sums each touched cluster afresh, in row order. An empty one keeps its mean. `sums` holds meanCount x (cols + 1) values. */
export function moveMeans(rows: i32, sums: usize): void {
  const sizes = doubleRow(sums, meanCount, cols);
  memory.fill(sums, 0, doubleRow(0, meanCount, cols + 1));
  for (let row = 0; row < rows; row++) {
    const cluster = intAt(clusterOf, row);
    if (!intAt(touched, cluster)) continue;
    const weight = weights ? doubleAt(weights, row) : 1;
    const from = doubleRow(points, row, cols);
    const to = doubleRow(sums, cluster, cols);
    let at: usize = 0;
    for (const end = <usize>(cols & ~1) << 3; at < end; at += 16) {
      v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(f64x2.splat(weight), v128.load(from + at))));
    }
    if (cols & 1) store<f64>(to + at, load<f64>(to + at) + weight * load<f64>(from + at));
    setDouble(sizes, cluster, doubleAt(sizes, cluster) + weight);
  }
  for (let mean = 0; mean < meanCount; mean++) {
    const size = doubleAt(sizes, mean);
    const sum = doubleRow(sums, mean, cols);
    setInt(touched, mean, 0);
    setDouble(moves, mean, 0);
    if (size == 0) continue;
    for (let j = 0; j < cols; j++) setDouble(sum, j, doubleAt(sum, j) / size);
    setDouble(moves, mean, sqrt(exactDistance(sum, doubleRow(means, mean, cols), cols)) + FLOOR);
    memory.copy(doubleRow(means, mean, cols), sum, <usize>cols << 3);
  }
}
