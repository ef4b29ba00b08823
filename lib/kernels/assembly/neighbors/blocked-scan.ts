// For data that no tree can prune: every pair is compared, on coordinates rounded to 16-bit integers.
// One instruction then multiplies eight pairs of them, and sums of integers add no rounding of their own.
// Rows lie in groups, and within a group column pair by column pair.
import { doubleAt, doubleRow, intAt, setInt } from "./access";
import { centre } from "./frame";
import { Shortlist, admits, cols, k, offer, open, settle, shortlistBytes, tighten } from "./shortlist";

const POINT_GROUP = 8;
const QUERY_GROUP = 4;

/** Writes the rounded rows and minus half their squared lengths into zeroed memory. Returns the largest rounding error. */
export function quantize(values: usize, rows: i32, group: i32, factor: f64, out: usize, halves: usize): f64 {
  const pairs = (cols + 1) >> 1;
  let worst: f64 = 0;
  for (let row = 0; row < rows; row++) {
    const from = doubleRow(values, row, cols);
    const to = out + ((<usize>(row & -group) * <usize>pairs + <usize>(row & (group - 1))) << 2);
    let length = 0;
    let error: f64 = 0;
    for (let j = 0; j < cols; j++) {
      const exact = (doubleAt(from, j) - doubleAt(centre, j)) * factor;
      const rounded = nearest(exact);
      const whole = <i32>rounded;
      store<i16>(to + (<usize>((j >> 1) * group) << 2) + (<usize>(j & 1) << 1), <i16>whole);
      length += whole * whole;
      error += (exact - rounded) * (exact - rounded);
    }
    setInt(halves, row, -(length >> 1));
    if (error > worst) worst = error;
  }
  return sqrt(worst);
}

let pointValues: usize = 0;
let pointHalves: usize = 0;
let pointCount = 0;
let queryValues: usize = 0;
let queryHalves: usize = 0;

export function bindQuantized(values: usize, halves: usize, rows: i32, queries: usize, halvesOfQueries: usize): void {
  pointValues = values;
  pointHalves = halves;
  pointCount = rows;
  queryValues = queries;
  queryHalves = halvesOfQueries;
}

/** A score is q.x - |x|^2 / 2, so that distance^2 = |q|^2 - 2 score. Offers the rows that reach `least`, and raises it. */
function offerScores(list: Shortlist, firstRow: i32, scores: usize, least: usize): void {
  const limit = v128.load32_splat(least);
  let hits = i32x4.bitmask(i32x4.gt_s(v128.load(scores), limit)) | (i32x4.bitmask(i32x4.gt_s(v128.load(scores, 16), limit)) << 4);
  const half = -intAt(queryHalves, list.query);
  for (; hits; hits &= hits - 1) {
    const row = firstRow + ctz(hits);
    if (row < pointCount && admits(list, row)) offer(list, row, 2 * <f32>max(0, half - intAt(scores, ctz(hits))));
  }
  tighten(list);
  if (list.bound < 2e9) store<i32>(least, half - <i32>(list.bound / 2) - 2);
}

function scanGroup(firstQuery: i32, lists: usize, scores: usize, least: usize): void {
  const pairBytes = <usize>((cols + 1) >> 1) << 2;
  const queryStart = queryValues + <usize>firstQuery * pairBytes;
  const queryEnd = queryStart + QUERY_GROUP * pairBytes;
  let from = pointValues;
  for (let row = 0, rows = pointCount; row < rows; row += POINT_GROUP) {
    let a0 = v128.load(pointHalves + (<usize>row << 2));
    let a1 = v128.load(pointHalves + (<usize>row << 2), 16);
    let b0 = a0, b1 = a1, c0 = a0, c1 = a1, d0 = a0, d1 = a1;
    let query = queryStart;
    do {
      const low = v128.load(from);
      const high = v128.load(from, 16);
      let pair = v128.load32_splat(query);
      a0 = i32x4.add(a0, i32x4.dot_i16x8_s(pair, low));
      a1 = i32x4.add(a1, i32x4.dot_i16x8_s(pair, high));
      pair = v128.load32_splat(query, 4);
      b0 = i32x4.add(b0, i32x4.dot_i16x8_s(pair, low));
      b1 = i32x4.add(b1, i32x4.dot_i16x8_s(pair, high));
      pair = v128.load32_splat(query, 8);
      c0 = i32x4.add(c0, i32x4.dot_i16x8_s(pair, low));
      c1 = i32x4.add(c1, i32x4.dot_i16x8_s(pair, high));
      pair = v128.load32_splat(query, 12);
      d0 = i32x4.add(d0, i32x4.dot_i16x8_s(pair, low));
      d1 = i32x4.add(d1, i32x4.dot_i16x8_s(pair, high));
      from += 32;
      query += 16;
    } while (query < queryEnd);
    const hitA = i32x4.gt_s(i32x4.max_s(a0, a1), v128.load32_splat(least));
    const hitB = i32x4.gt_s(i32x4.max_s(b0, b1), v128.load32_splat(least, 4));
    const hitC = i32x4.gt_s(i32x4.max_s(c0, c1), v128.load32_splat(least, 8));
    const hitD = i32x4.gt_s(i32x4.max_s(d0, d1), v128.load32_splat(least, 12));
    if (!v128.any_true(v128.or(v128.or(hitA, hitB), v128.or(hitC, hitD)))) continue;
    v128.store(scores, a0); v128.store(scores, a1, 16);
    v128.store(scores, b0, 32); v128.store(scores, b1, 48);
    v128.store(scores, c0, 64); v128.store(scores, c1, 80);
    v128.store(scores, d0, 96); v128.store(scores, d1, 112);
    let hit = <i32>v128.any_true(hitA) | (<i32>v128.any_true(hitB) << 1) | (<i32>v128.any_true(hitC) << 2) | (<i32>v128.any_true(hitD) << 3);
    for (; hit; hit &= hit - 1) {
      const member = <usize>ctz(hit);
      offerScores(listOf(lists, member), row, scores + (member << 5), least + (member << 2));
    }
  }
}

@inline function listOf(lists: usize, member: usize): Shortlist {
  return changetype<Shortlist>(lists + member * <usize>shortlistBytes(k));
}

/** Answers the queries from `first`, a multiple of 4, up to `end`. Needs four shortlists and 144 bytes of scratch. */
export function scanAll(first: i32, end: i32, slack: f32, lists: usize, scratch: usize): void {
  const least = scratch + 128;
  for (let query = first; query < end; query += QUERY_GROUP) {
    const members = min(QUERY_GROUP, end - query);
    for (let member = 0; member < QUERY_GROUP; member++) {
      if (member < members) open(listOf(lists, member), query + member, slack);
      setInt(least, member, member < members ? i32.MIN_VALUE : i32.MAX_VALUE);
    }
    scanGroup(query, lists, scratch, least);
    for (let member = 0; member < members; member++) settle(listOf(lists, member));
  }
}
