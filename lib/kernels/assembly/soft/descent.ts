// Adam steps (Kingma and Ba, 2015), with 0.9 and 0.99. The caller has put the momentum's bias into `rate`.
import { floatAt, floatRow, plusProduct, setFloat, sumOfLanes } from "./floats";

/** Left alone, an idle momentum would fade into denormal numbers, which are very slow. */
@inline function blend(old: v128, kept: f32, next: v128): v128 {
  const mixed = plusProduct(f32x4.mul(f32x4.splat(kept), old), f32x4.splat(1 - kept), next);
  return v128.and(mixed, f32x4.gt(f32x4.abs(mixed), f32x4.splat(1e-20)));
}

/** One second moment per row, which keeps the step independent of the axes. Each cell stays from its `low` to its `high`. */
export function descendRows(
  values: usize, pulls: usize, momentum: usize, energy: usize, low: usize, high: usize, rows: i32, cols: i32, rate: f32, energyBias: f32,
): void {
  for (let row = 0; row < rows; row++) {
    const first = floatRow(0, row, cols);
    const end = floatRow(0, row + 1, cols);
    let squares = f32x4.splat(0);
    for (let at = first; at < end; at += 16) {
      const pull = v128.and(v128.load(pulls + at), f32x4.lt(v128.load(low + at), v128.load(high + at)));
      squares = plusProduct(squares, pull, pull);
      v128.store(momentum + at, blend(v128.load(momentum + at), 0.9, pull));
    }
    const level = max<f32>(1e-20, 0.99 * floatAt(energy, row) + 0.01 * sumOfLanes(squares));
    setFloat(energy, row, level);
    const step = f32x4.splat(-rate / (sqrt<f32>(level / energyBias) + 0.01));
    for (let at = first; at < end; at += 16) {
      const moved = plusProduct(v128.load(values + at), step, v128.load(momentum + at));
      v128.store(values + at, f32x4.pmin(v128.load(high + at), f32x4.pmax(v128.load(low + at), moved)));
    }
  }
}

/** A second moment per cell. Each cell is also drawn toward its `home`, by `tether` x the rate. */
export function descendCells(
  values: usize, pulls: usize, momentum: usize, energy: usize, home: usize, count: i32, rate: f32, tether: f32, energyBias: f32,
): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    const pull = v128.load(pulls + at);
    const speed = blend(v128.load(momentum + at), 0.9, pull);
    const level = blend(v128.load(energy + at), 0.99, f32x4.mul(pull, pull));
    v128.store(momentum + at, speed);
    v128.store(energy + at, level);
    const spread = f32x4.add(f32x4.sqrt(f32x4.mul(level, f32x4.splat(1 / energyBias))), f32x4.splat(1e-4));
    const value = v128.load(values + at);
    const step = plusProduct(f32x4.div(speed, spread), f32x4.splat(tether), f32x4.sub(value, v128.load(home + at)));
    v128.store(values + at, plusProduct(value, f32x4.splat(-rate), step));
  }
}

/** pulls -= factor x values */
export function subtractMultiple(pulls: usize, factor: f32, values: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16) v128.store(pulls + at, plusProduct(v128.load(pulls + at), f32x4.splat(-factor), v128.load(values + at)));
}
