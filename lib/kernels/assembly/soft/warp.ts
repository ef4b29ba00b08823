// A cell is stored as its place among its column's knots: 2.25 is a quarter of the way from the third to the fourth.
// `heights` has `slots` values for each column, of which the last is never reached.
import { intAt } from "../neighbors/access";
import { floatRow } from "./floats";

export function warpRows(places: usize, cols: i32, list: usize, count: i32, heights: usize, slots: i32, out: usize): void {
  const stride = <usize>slots << 2;
  for (let i = 0; i < count; i++) {
    const from = floatRow(places, intAt(list, i), cols);
    const to = floatRow(out, i, cols);
    for (let at: usize = 0, column = heights; at < <usize>cols << 2; at += 16, column += 4 * stride) {
      const place = v128.load(from + at);
      const whole = f32x4.trunc(place);
      // Adding 2^23 leaves a whole number in the low bits.
      const knots = i32x4.shl(v128.and(f32x4.add(whole, f32x4.splat(8388608)), i32x4.splat(255)), 2);
      const first = v128.load64_lane(column + stride + <usize>i32x4.extract_lane(knots, 1), v128.load64_zero(column + <usize>i32x4.extract_lane(knots, 0)), 1);
      const second = v128.load64_lane(column + 3 * stride + <usize>i32x4.extract_lane(knots, 3), v128.load64_zero(column + 2 * stride + <usize>i32x4.extract_lane(knots, 2)), 1);
      const low = f32x4.shuffle(first, second, 0, 2, 4, 6);
      const high = f32x4.shuffle(first, second, 1, 3, 5, 7);
      v128.store(to + at, f32x4.add(low, f32x4.mul(f32x4.sub(place, whole), f32x4.sub(high, low))));
    }
  }
}

/** Adds the pull on each cell of the listed rows to the two knots around it, in the first `bent` columns of `columns`. */
export function pullKnots(places: usize, cols: i32, list: usize, count: i32, pulls: usize, columns: usize, bent: i32, slots: i32, sums: usize): void {
  for (let i = 0; i < count; i++) {
    const from = floatRow(places, intAt(list, i), cols);
    const own = floatRow(pulls, i, cols);
    for (let c = 0; c < bent; c++) {
      const column = intAt(columns, c);
      const pull = load<f32>(own + (<usize>column << 2));
      const place = load<f32>(from + (<usize>column << 2));
      const whole = trunc<f32>(place);
      const knot = floatRow(sums, column, slots) + (<usize>(reinterpret<i32>(whole + 8388608) & 255) << 2);
      const upper = pull * (place - whole);
      store<f32>(knot, load<f32>(knot) + pull - upper);
      store<f32>(knot, load<f32>(knot, 4) + upper, 4);
    }
  }
}
