// Short forms of wide rows, whose distances are never greater than those of the rows.
//
// For any matrix B that stretches no vector, |x|^2 = |Bx|^2 + |Cx|^2 with C = sqrt(I - B'B). So the distance between
// (Bx, |Cx|) and (By, |Cy|) is at most that between x and y. B holds rough principal axes, which makes it close.
// Rows and axes are 16-bit integers, `stride` bytes apart, so their products are exact.
import { intAt } from "./access";

/** The length of an axis. Its product with another, or with a row, stays within 31 bits. */
const AXIS_LENGTH: f32 = 32000;
/** The coordinate that holds |Cx|. Its axis is zero. */
const REST = 7;

export function restPlace(): i32 {
  return REST;
}

export let stride: usize = 0;
export let roundedPoints: usize = 0;
export let pointHalves: usize = 0;
export let roundedQueries: usize = 0;
export let queryHalves: usize = 0;
export let querySketches: usize = 0;
export let roundingSlack: f32 = 0;

export function bindSketch(bytes: usize, points: usize, halves: usize, queries: usize, halvesOfQueries: usize, sketches: usize, slack: f32): void {
  stride = bytes;
  roundedPoints = points;
  pointHalves = halves;
  roundedQueries = queries;
  queryHalves = halvesOfQueries;
  querySketches = sketches;
  roundingSlack = slack;
}

/** The products of one row with four others. */
@inline export function fourDots(row: usize, a: usize, b: usize, c: usize, d: usize, bytes: usize): v128 {
  let ofA = i32x4.splat(0);
  let ofB = ofA, ofC = ofA, ofD = ofA;
  let at: usize = 0;
  do {
    const values = v128.load(row + at);
    ofA = i32x4.add(ofA, i32x4.dot_i16x8_s(values, v128.load(a + at)));
    ofB = i32x4.add(ofB, i32x4.dot_i16x8_s(values, v128.load(b + at)));
    ofC = i32x4.add(ofC, i32x4.dot_i16x8_s(values, v128.load(c + at)));
    ofD = i32x4.add(ofD, i32x4.dot_i16x8_s(values, v128.load(d + at)));
    at += 16;
  } while (at < bytes);
  const low = i32x4.add(v128.shuffle<i32>(ofA, ofB, 0, 4, 1, 5), v128.shuffle<i32>(ofA, ofB, 2, 6, 3, 7));
  const high = i32x4.add(v128.shuffle<i32>(ofC, ofD, 0, 4, 1, 5), v128.shuffle<i32>(ofC, ofD, 2, 6, 3, 7));
  return i32x4.add(v128.shuffle<i32>(low, high, 0, 1, 4, 5), v128.shuffle<i32>(low, high, 2, 3, 6, 7));
}

/** Writes the products of a row with each of `count` axes, a multiple of 4. */
function dotsWithAxes(row: usize, axes: usize, count: i32, bytes: usize, out: usize): void {
  for (const end = out + (<usize>count << 2); out < end; out += 16, axes += bytes * 4) {
    v128.store(out, fourDots(row, axes, axes + bytes, axes + bytes * 2, axes + bytes * 3, bytes));
  }
}

function widen(row: usize, bytes: usize, out: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) v128.store(out + at * 2, f32x4.convert_i32x4_s(v128.load_ext<i16>(row + at)));
}

function dotOfFloats(a: usize, b: usize, bytes: usize): f32 {
  let low = f32x4.splat(0);
  let high = low;
  for (let at: usize = 0; at < bytes; at += 32) {
    low = f32x4.add(low, f32x4.mul(v128.load(a + at), v128.load(b + at)));
    high = f32x4.add(high, f32x4.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  low = f32x4.add(low, high);
  low = f32x4.add(low, v128.shuffle<f32>(low, low, 2, 3, 0, 1));
  return f32x4.extract_lane(low, 0) + f32x4.extract_lane(low, 1);
}

/** Gram-Schmidt on the float32 rows of `basis`, then rounding into `axes`. A row that adds nothing new becomes zero. */
function orthonormalise(basis: usize, count: i32, bytes: usize, axes: usize): void {
  const wide = bytes << 1;
  for (let axis = 0; axis < count; axis++) {
    const row = basis + <usize>axis * wide;
    const before = dotOfFloats(row, row, wide);
    let after = before;
    // Where most of the row has cancelled, rounding has left some of the others in it.
    for (let pass = 0; pass < 2 && (pass == 0 || after < before * 1e-3); pass++) {
      for (let other = basis; other < row; other += wide) {
        const shared = f32x4.splat(dotOfFloats(row, other, wide));
        for (let at: usize = 0; at < wide; at += 16) {
          v128.store(row + at, f32x4.sub(v128.load(row + at), f32x4.mul(shared, v128.load(other + at))));
        }
      }
      after = dotOfFloats(row, row, wide);
    }
    const factor = f32x4.splat(axis != REST && after > before * 1e-11 + 1e-20 ? 1 / sqrt<f32>(after) : 0);
    for (let at: usize = 0; at < wide; at += 16) {
      const unit = f32x4.mul(v128.load(row + at), factor);
      const rounded = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(unit, f32x4.splat(AXIS_LENGTH))));
      v128.store(row + at, unit);
      v128.store64_lane(axes + <usize>axis * bytes + (at >> 1), i16x8.narrow_i32x4_s(rounded, rounded), 0);
    }
  }
}

/** `scratch` holds the axes and four rows as float32, and four rows' products with the axes. */
export function axesScratchBytes(count: i32, bytes: i32): i32 {
  return 2 * bytes * (count + 4) + 16 * count;
}

/** The first guess: some rows of the sample. */
export function seedAxes(sample: usize, count: i32, bytes: usize, axes: usize, scratch: usize): void {
  for (let axis: usize = 0; axis < <usize>count; axis++) widen(sample + axis * bytes, bytes, scratch + axis * bytes * 2);
  orthonormalise(scratch, count, bytes, axes);
}

@inline function weightAt(at: usize): v128 {
  return f32x4.splat(<f32>load<i32>(at) * 1e-9);
}

/** One round of subspace iteration over `rows` rows, a multiple of 4. */
export function improveAxes(sample: usize, rows: i32, count: i32, bytes: usize, axes: usize, scratch: usize): void {
  const wide = bytes << 1;
  const a = scratch + <usize>count * wide, b = a + wide, c = b + wide, d = c + wide;
  const dots = d + wide;
  const dotBytes = <usize>count << 2;
  memory.fill(scratch, 0, a - scratch);
  for (const end = sample + <usize>rows * bytes; sample < end; sample += bytes * 4) {
    widen(sample, bytes * 4, a);
    for (let i: usize = 0; i < 4; i++) dotsWithAxes(sample + i * bytes, axes, count, bytes, dots + i * dotBytes);
    for (let sum = scratch, dot = dots; sum < a; sum += wide, dot += 4) {
      const ofA = weightAt(dot), ofB = weightAt(dot + dotBytes), ofC = weightAt(dot + dotBytes * 2), ofD = weightAt(dot + dotBytes * 3);
      for (let at: usize = 0; at < wide; at += 16) {
        const low = f32x4.add(f32x4.mul(ofA, v128.load(a + at)), f32x4.mul(ofB, v128.load(b + at)));
        const high = f32x4.add(f32x4.mul(ofC, v128.load(c + at)), f32x4.mul(ofD, v128.load(d + at)));
        v128.store(sum + at, f32x4.add(v128.load(sum + at), f32x4.add(low, high)));
      }
    }
  }
  orthonormalise(scratch, count, bytes, axes);
}

/** The most that the axes stretch any vector, by Gershgorin's theorem. The bound rests on this, not on their being orthogonal. */
export function stretchOfAxes(axes: usize, count: i32, bytes: usize, scratch: usize): f64 {
  let most: f64 = 1;
  for (let axis: usize = 0; axis < <usize>count; axis++) {
    dotsWithAxes(axes + axis * bytes, axes, count, bytes, scratch);
    let total: f64 = 0;
    for (let other = 0; other < count; other++) total += abs(<f64>intAt(scratch, other));
    most = max(most, total);
  }
  return sqrt(most) * (1 + 1e-9);
}

/** Writes `count` float32 coordinates for each row. `halves` holds minus half of each row's squared length. */
export function sketchRows(rounded: usize, halves: usize, first: i32, end: i32, axes: usize, count: i32, bytes: usize, stretch: f64, out: usize): void {
  const shrink = 1.0 / stretch;
  for (let row = first; row < end; row++) {
    const sketch = out + ((<usize>row * <usize>count) << 2);
    dotsWithAxes(rounded + <usize>row * bytes, axes, count, bytes, sketch);
    let rest = <f64>intAt(halves, row) * -2;
    for (let at = sketch, stop = sketch + (<usize>count << 2); at < stop; at += 4) {
      const coordinate = <f64>load<i32>(at) * shrink;
      store<f32>(at, <f32>coordinate);
      rest -= coordinate * coordinate;
    }
    store<f32>(sketch, <f32>sqrt(max<f64>(0, rest)), REST << 2);
  }
}
