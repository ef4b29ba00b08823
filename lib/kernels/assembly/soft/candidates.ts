import { intAt, setInt } from "../neighbors/access";
import { floatAt, floatRow, plusProduct, setFloat } from "./floats";

/**
 * Lists for each row its nearest prototypes, nearest first: the first two, and up to `k` that are within `reach` of the
 * first in squared distance. -1 fills the list. `dots` has a row of `seats` products for each listed row, and is spoilt.
 * `norms` are the prototypes' squared lengths, infinite in the padding. `scratch` holds k + 1 values.
 */
export function listCandidates(dots: usize, norms: usize, seats: i32, list: usize, count: i32, k: i32, reach: f32, candidates: usize, scratch: usize): void {
  const bytes = <usize>seats << 2;
  for (let i = 0; i < count; i++) {
    const gaps = floatRow(dots, i, seats);
    let least = f32x4.splat(Infinity);
    for (let at: usize = 0; at < bytes; at += 16) {
      const gap = plusProduct(v128.load(norms + at), f32x4.splat(-2), v128.load(gaps + at));
      v128.store(gaps + at, gap);
      least = f32x4.pmin(least, gap);
    }
    // Two lanes' minima bound the second smallest.
    const left = min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 2));
    const right = min(f32x4.extract_lane(least, 1), f32x4.extract_lane(least, 3));
    const near = min(left, right) + reach;
    let limit = min(f32.MAX_VALUE, max(near, max(left, right)));

    const own = floatRow(candidates, intAt(list, i), k);
    let found = 0;
    for (let first = 0; first < seats; first += 4) {
      for (let hits = i32x4.bitmask(f32x4.le(v128.load(gaps + (<usize>first << 2)), f32x4.splat(limit))); hits != 0; hits &= hits - 1) {
        const seat = first + ctz(hits);
        const gap = floatAt(gaps, seat);
        if (found == k && gap >= limit) continue;
        let place = found < k ? found++ : k - 1;
        for (; place > 0 && floatAt(scratch, place - 1) > gap; place--) {
          setFloat(scratch, place, floatAt(scratch, place - 1));
          setInt(own, place, intAt(own, place - 1));
        }
        setFloat(scratch, place, gap);
        setInt(own, place, seat);
        if (found == k) limit = floatAt(scratch, k - 1);
      }
    }
    while (found > 2 && floatAt(scratch, found - 1) > near) found--;
    for (; found < k; found++) setInt(own, found, -1);
  }
}
