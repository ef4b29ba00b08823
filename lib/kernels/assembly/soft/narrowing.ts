import { doubleAt, doubleRow, setDouble } from "../neighbors/access";
import { floatRow, setFloat } from "./floats";

/** Writes float64 rows, less `centre`, as float32 without padding. A unit for each row keeps any size of value in range. */
export function narrowRows(rows: usize, count: i32, cols: i32, centre: usize, out: usize, units: usize): void {
  const last = cols - 1;
  const paired = <usize>(cols & ~1) << 3;
  for (let i = 0; i < count; i++) {
    const from = doubleRow(rows, i, cols);
    const to = floatRow(out, i, cols);
    const end = doubleAt(from, last) - doubleAt(centre, last);
    let most = f64x2.splat(max(1e-300, abs(end)));
    for (let at: usize = 0; at < paired; at += 16) most = f64x2.pmax(most, f64x2.abs(f64x2.sub(v128.load(from + at), v128.load(centre + at))));
    const unit = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
    const inverse = f64x2.splat(1 / unit);
    for (let at: usize = 0; at < paired; at += 16) {
      const pair = f64x2.mul(f64x2.sub(v128.load(from + at), v128.load(centre + at)), inverse);
      v128.store64_lane(to + (at >> 1), f32x4.demote_f64x2_zero(pair), 0);
    }
    setFloat(to, last, <f32>(end / unit));
    setDouble(units, i, unit);
  }
}
