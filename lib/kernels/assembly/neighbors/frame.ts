// The frame that approximate distances are taken in: centred, scaled and, where it pays, turned to principal axes.
// None of this changes distances beyond rounding, but boxes along principal axes prune far better.
import { doubleAt, doubleRow, setDouble } from "./access";
import { cols } from "./shortlist";

export let centre: usize = 0;
export let scale: f64 = 1;
/** `cols` rows of `width` values; column a is axis a. 0 for no rotation. */
let axes: usize = 0;
/** How many coordinates a row has: `cols`, or fewer in a sketch. */
export let dims = 0;
/** `dims`, rounded up to a multiple of 4. */
export let width = 0;

export function bindFrame(centrePointer: usize, scaleFactor: f64, axesPointer: usize, coordinates: i32): void {
  centre = centrePointer;
  scale = scaleFactor;
  axes = axesPointer;
  dims = coordinates;
  width = (dims + 3) & ~3;
}

/** Writes the row's distance from the centre, for every row. */
export function distancesFromCentre(values: usize, rows: i32, out: usize): void {
  for (let row = 0; row < rows; row++) {
    const from = doubleRow(values, row, cols);
    let pairs = f64x2.splat(0);
    let j = 0;
    for (; j + 2 <= cols; j += 2) {
      const offset = f64x2.sub(v128.load(from + (<usize>j << 3)), v128.load(centre + (<usize>j << 3)));
      pairs = f64x2.add(pairs, f64x2.mul(offset, offset));
    }
    const last = j < cols ? doubleAt(from, j) - doubleAt(centre, j) : 0;
    setDouble(out, row, sqrt(f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1) + last * last));
  }
}

@inline function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
}

/** Writes `width` float32 coordinates for one row. `scratch` holds `cols` float64 values. */
export function project(row: usize, out: usize, scratch: usize): void {
  if (axes == 0) {
    for (let j = 0; j < width; j++) {
      store<f32>(out + (<usize>j << 2), j < cols ? <f32>((doubleAt(row, j) - doubleAt(centre, j)) * scale) : 0);
    }
    return;
  }
  for (let j = 0; j < cols; j++) setDouble(scratch, j, (doubleAt(row, j) - doubleAt(centre, j)) * scale);
  const stride = <usize>width << 3;
  const end = scratch + (<usize>cols << 3);
  let axis = 0;
  // Twelve axes at a time keep enough sums in flight to hide the latency of an addition.
  for (; axis + 12 <= width; axis += 12) {
    let a = f64x2.splat(0);
    let b = a, c = a, d = a, e = a, f = a;
    for (let at = scratch, from = axes + (<usize>axis << 3); at < end; at += 8, from += stride) {
      const value = v128.load64_splat(at);
      a = f64x2.add(a, f64x2.mul(value, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(value, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(value, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(value, v128.load(from, 48)));
      e = f64x2.add(e, f64x2.mul(value, v128.load(from, 64)));
      f = f64x2.add(f, f64x2.mul(value, v128.load(from, 80)));
    }
    v128.store(out + (<usize>axis << 2), narrow(a, b));
    v128.store(out + (<usize>axis << 2), narrow(c, d), 16);
    v128.store(out + (<usize>axis << 2), narrow(e, f), 32);
  }
  for (; axis < width; axis += 4) {
    let low = f64x2.splat(0);
    let high = low;
    for (let at = scratch, from = axes + (<usize>axis << 3); at < end; at += 8, from += stride) {
      const value = v128.load64_splat(at);
      low = f64x2.add(low, f64x2.mul(value, v128.load(from)));
      high = f64x2.add(high, f64x2.mul(value, v128.load(from, 16)));
    }
    v128.store(out + (<usize>axis << 2), narrow(low, high));
  }
}

export function projectRows(values: usize, first: i32, end: i32, out: usize, scratch: usize): void {
  for (let row = first; row < end; row++) {
    project(doubleRow(values, row, cols), out + ((<usize>row * <usize>width) << 2), scratch);
  }
}
