// Which of a run of rows lie in a disc. Rounded rows, laid out as for the blocked scan, settle all but those at its edge.
import { doubleRow, exactDistance, intAt, setInt } from "./access";
import { cols, points } from "./shortlist";

const GROUP = 8;

let rounded: usize = 0;
let halves: usize = 0;
let counts: usize = 0;
let factor: f64 = 0;
let error: f64 = 0;

/** A distance between rounded rows is `scale` times the true one, give or take `most`. */
export function bindTally(values: usize, halfLengths: usize, tallies: usize, scale: f64, most: f64): void {
  rounded = values;
  halves = halfLengths;
  counts = tallies;
  factor = scale;
  error = most;
}

/** Minus half the square of a distance between rounded rows. No two score below -1e9. */
@inline function scoreOf(distance: f64): i32 {
  return distance < 45000 ? <i32>(distance * distance * -0.5) : -1_100_000_000;
}

/** The lowest four bits as a mask of lanes. */
@inline function lanesOf(bits: i32): v128 {
  return i32x4.eq(v128.and(i32x4.splat(bits), i32x4(1, 2, 4, 8)), i32x4(1, 2, 4, 8));
}

/** How many of the rows from `first` up to `end` lie within the squared radius of row `centre`. Adds `change` to the count of each. */
export function tallyRows(centre: i32, squaredRadius: f64, first: i32, end: i32, change: i32): i32 {
  const reach = sqrt(squaredRadius) * factor;
  const own = intAt(halves, centre);
  const surely = i32x4.splat(reach > error ? scoreOf(reach - error) + 1 - own : i32.MAX_VALUE);
  const perhaps = i32x4.splat(scoreOf(reach + error) - 2 - own);
  const changes = i32x4.splat(change);
  const groupBytes = <usize>((cols + 1) >> 1) << 5;
  const query = rounded + <usize>(centre >> 3) * groupBytes + (<usize>(centre & 7) << 2);
  let found = 0;
  for (let start = first & -GROUP; start < end; start += GROUP) {
    const group = rounded + <usize>(start >> 3) * groupBytes;
    let low = v128.load(halves + (<usize>start << 2));
    let high = v128.load(halves + (<usize>start << 2), 16);
    for (let at: usize = 0; at < groupBytes; at += 32) {
      const pair = v128.load32_splat(query + at);
      low = i32x4.add(low, i32x4.dot_i16x8_s(pair, v128.load(group + at)));
      high = i32x4.add(high, i32x4.dot_i16x8_s(pair, v128.load(group + at, 16)));
    }
    const asked = (255 << max(0, first - start)) & (255 >> max(0, start + GROUP - end));
    let doubtful = asked & (i32x4.bitmask(i32x4.gt_s(low, perhaps)) | (i32x4.bitmask(i32x4.gt_s(high, perhaps)) << 4));
    const inside = asked & (i32x4.bitmask(i32x4.gt_s(low, surely)) | (i32x4.bitmask(i32x4.gt_s(high, surely)) << 4));
    const to = counts + (<usize>start << 2);
    v128.store(to, i32x4.add(v128.load(to), v128.and(lanesOf(inside), changes)));
    v128.store(to, i32x4.add(v128.load(to, 16), v128.and(lanesOf(inside >> 4), changes)), 16);
    found += popcnt(inside);
    doubtful &= ~inside;
    for (; doubtful; doubtful &= doubtful - 1) {
      const row = start + ctz(doubtful);
      if (!(exactDistance(doubleRow(points, centre, cols), doubleRow(points, row, cols), cols) <= squaredRadius)) continue;
      setInt(counts, row, intAt(counts, row) + change);
      found++;
    }
  }
  return found;
}
