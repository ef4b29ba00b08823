// The loss of `snp`, its gradient, and the step along it. Rows have an even number of columns.
import { decay } from "./common/decay";
import { doubleAt, doubleRow, intAt, setDouble } from "./neighbors/access";

let points: usize = 0;
let labels: usize = 0;
let cols = 0;
let prototypes: usize = 0;
let prototypeLabels: usize = 0;
let prototypeCount = 0;
let gradient: usize = 0;

export function bindSets(rows: usize, rowLabels: usize, colCount: i32, seats: usize, seatLabels: usize, seatCount: i32, sums: usize): void {
  points = rows;
  labels = rowLabels;
  cols = colCount;
  prototypes = seats;
  prototypeLabels = seatLabels;
  prototypeCount = seatCount;
  gradient = sums;
}

@inline function squaredGap(a: usize, b: usize, bytes: usize): f64 {
  let sums = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const gap = f64x2.sub(v128.load(a + at), v128.load(b + at));
    sums = f64x2.add(sums, f64x2.mul(gap, gap));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/**
 * For each listed row, shares it out over its `k` candidate prototypes by a softmax, and writes its own class's share.
 * With `pull`, also adds the gradient of -ln(floor + share). Each row has a candidate of its own class. `scratch` holds 2k values.
 */
export function weigh(
  rows: usize, candidates: usize, k: i32, count: i32, sharpness: f64, pull: bool, floor: f64, shares: usize, scratch: usize,
): void {
  const bytes = <usize>cols << 3;
  const ownWeights = scratch + (<usize>k << 3);
  for (let i = 0; i < count; i++) {
    const row = doubleRow(points, intAt(rows, i), cols);
    const label = intAt(labels, intAt(rows, i));
    const list = candidates + ((<usize>intAt(rows, i) * <usize>k) << 2);
    let least: f64 = Infinity;
    let leastOwn: f64 = Infinity;
    for (let c = 0; c < k; c++) {
      const distance = squaredGap(row, doubleRow(prototypes, intAt(list, c), cols), bytes);
      setDouble(scratch, c, distance);
      if (distance < least) least = distance;
      if (distance < leastOwn && intAt(prototypeLabels, intAt(list, c)) == label) leastOwn = distance;
    }
    const ownScale = decay(sharpness * (least - leastOwn));
    let total: f64 = 0;
    let ownTotal: f64 = 0;
    for (let c = 0; c < k; c++) {
      const own = intAt(prototypeLabels, intAt(list, c)) == label;
      const weight = decay(sharpness * ((own ? leastOwn : least) - doubleAt(scratch, c)));
      setDouble(scratch, c, own ? weight * ownScale : weight);
      setDouble(ownWeights, c, own ? weight : 0);
      total += doubleAt(scratch, c);
      ownTotal += doubleAt(ownWeights, c);
    }
    const share = (ownScale * ownTotal) / total;
    setDouble(shares, i, share);
    if (!pull || share > 1 - 1e-9 || share < 1e-9 * floor) continue;
    const trust = share / (floor + share);
    for (let c = 0; c < k; c++) {
      const force = trust * (doubleAt(scratch, c) / total - doubleAt(ownWeights, c) / ownTotal);
      if (abs(force) < 1e-9) continue;
      const prototype = doubleRow(prototypes, intAt(list, c), cols);
      const sum = doubleRow(gradient, intAt(list, c), cols);
      for (let at: usize = 0; at < bytes; at += 16) {
        const gap = f64x2.sub(v128.load(row + at), v128.load(prototype + at));
        v128.store(sum + at, f64x2.add(v128.load(sum + at), f64x2.mul(f64x2.splat(force), gap)));
      }
    }
  }
}

/** One Adam step with a single second moment per prototype, which keeps it independent of the axes. Clears the gradient. */
export function descend(momentum: usize, energy: usize, rate: f64, energyBias: f64): void {
  const bytes = <usize>cols << 3;
  for (let seat = 0; seat < prototypeCount; seat++) {
    const sum = doubleRow(gradient, seat, cols);
    const velocity = doubleRow(momentum, seat, cols);
    const prototype = doubleRow(prototypes, seat, cols);
    let squares = f64x2.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) squares = f64x2.add(squares, f64x2.mul(v128.load(sum + at), v128.load(sum + at)));
    const level = 0.99 * doubleAt(energy, seat) + 0.01 * (f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1));
    setDouble(energy, seat, level);
    // Left alone, the momentum of an idle prototype would fade into denormal numbers, which are very slow.
    if (level < 1e-24) continue;
    const step = f64x2.splat(rate / (sqrt(level / energyBias) + 0.01));
    for (let at: usize = 0; at < bytes; at += 16) {
      const moved = f64x2.add(f64x2.mul(f64x2.splat(0.9), v128.load(velocity + at)), f64x2.mul(f64x2.splat(0.1), v128.load(sum + at)));
      v128.store(velocity + at, moved);
      v128.store(prototype + at, f64x2.sub(v128.load(prototype + at), f64x2.mul(step, moved)));
      v128.store(sum + at, f64x2.splat(0));
    }
  }
}
