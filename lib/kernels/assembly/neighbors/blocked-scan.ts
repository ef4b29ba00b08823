// For data that no tree can prune: every pair is compared, on coordinates rounded to 16-bit integers.
// One instruction then multiplies eight pairs of them, and sums of integers add no rounding of their own.
// Rows lie in groups, and within a group column pair by column pair.
import { doubleRow, intAt, setInt } from "./access";
import { centre } from "./frame";
import { Shortlist, admits, cols, listBytes, offer, open, settle, tighten } from "./shortlist";

const POINT_GROUP = 8;
const QUERY_GROUP = 4;

/** Writes the rounded rows and minus half their squared lengths into zeroed memory, `pairs` to a row. Returns the largest rounding error. */
export function quantize(values: usize, rows: i32, group: i32, pairs: i32, factor: f64, out: usize, halves: usize): f64 {
  let worst: f64 = 0;
  for (let row = 0; row < rows; row++) {
    const from = doubleRow(values, row, cols);
    const to = out + ((<usize>(row & -group) * <usize>pairs + <usize>(row & (group - 1))) << 2);
    let lengths = f64x2.splat(0);
    let errors = lengths;
    for (let j = 0; j < cols; j += 2) {
      const at = <usize>j << 3;
      const offsets = j + 1 < cols
        ? f64x2.sub(v128.load(from + at), v128.load(centre + at))
        : f64x2.sub(v128.load64_zero(from + at), v128.load64_zero(centre + at));
      const exact = f64x2.mul(offsets, f64x2.splat(factor));
      // Adding 1.5 x 2^52 rounds to a whole number and leaves it in the low bits.
      const shifted = f64x2.add(exact, f64x2.splat(6755399441055744));
      const rounded = f64x2.sub(shifted, f64x2.splat(6755399441055744));
      v128.store32_lane(to + (<usize>((j >> 1) * group) << 2), v128.shuffle<i16>(shifted, shifted, 0, 4, 0, 4, 0, 4, 0, 4), 0);
      lengths = f64x2.add(lengths, f64x2.mul(rounded, rounded));
      errors = f64x2.add(errors, f64x2.mul(f64x2.sub(exact, rounded), f64x2.sub(exact, rounded)));
    }
    const length = <i32>(f64x2.extract_lane(lengths, 0) + f64x2.extract_lane(lengths, 1));
    const error = f64x2.extract_lane(errors, 0) + f64x2.extract_lane(errors, 1);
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
let slack: f32 = 0;

export function bindQuantized(values: usize, halves: usize, rows: i32, queries: usize, halvesOfQueries: usize, roundingSlack: f32): void {
  slack = roundingSlack;
  pointValues = values;
  pointHalves = halves;
  pointCount = rows;
  queryValues = queries;
  queryHalves = halvesOfQueries;
}

/** Per query, the score that a row must exceed to matter. A score is q.x - (|q|^2 + |x|^2) / 2, or minus half the squared distance. */
let limits: usize = 0;
let lists: usize = 0;
/** The queries are the points, so each pair is scored once and offered both ways. Every row then has a shortlist of its own. */
let mutual = false;

const NO_LIMIT = -1_000_000_000;

export function bindScan(queryLimits: usize, shortlists: usize, bothWays: bool): void {
  limits = queryLimits;
  lists = shortlists;
  mutual = bothWays;
}

@inline function listOf(query: i32): Shortlist {
  return changetype<Shortlist>(lists + <usize>(mutual ? query : query & (QUERY_GROUP - 1)) * listBytes);
}

export function openLists(first: i32, end: i32): void {
  for (let query = first; query < end; query++) {
    open(listOf(query), query, slack);
    setInt(limits, query, NO_LIMIT);
  }
}

function offerScore(query: i32, row: i32, score: i32): void {
  const list = listOf(query);
  if (!admits(list, row)) return;
  offer(list, row, 2 * <f32>max(0, -score));
  tighten(list, 1);
  if (list.bound < 1.9e9) setInt(limits, query, -<i32>(list.bound / 2) - 2);
}

/** `partial` holds a query's scores with a group of rows, still without the query's own half. */
function offerGroup(query: i32, firstRow: i32, partial: usize): void {
  const half = v128.load32_splat(queryHalves + (<usize>query << 2));
  const low = i32x4.add(v128.load(partial), half);
  const high = i32x4.add(v128.load(partial, 16), half);
  let lowLimits = v128.load32_splat(limits + (<usize>query << 2));
  let highLimits = lowLimits;
  if (mutual) {
    lowLimits = i32x4.min_s(lowLimits, v128.load(limits + (<usize>firstRow << 2)));
    highLimits = i32x4.min_s(highLimits, v128.load(limits + (<usize>firstRow << 2), 16));
  }
  let hits = i32x4.bitmask(i32x4.gt_s(low, lowLimits)) | (i32x4.bitmask(i32x4.gt_s(high, highLimits)) << 4);
  for (; hits; hits &= hits - 1) {
    const row = firstRow + ctz(hits);
    if (row >= pointCount || (mutual && row <= query)) continue;
    const score = intAt(partial, ctz(hits)) + i32x4.extract_lane(half, 0);
    if (score > intAt(limits, query)) offerScore(query, row, score);
    if (mutual && score > intAt(limits, row)) offerScore(row, query, score);
  }
}

/** By how much a query's scores with 8 rows pass the lower of the query's limit and the row's. */
@inline function margins(low: v128, high: v128, member: usize, halves: usize, own: usize, lowLimits: v128, highLimits: v128): v128 {
  const limit = v128.load32_splat(own + (member << 2));
  const best = i32x4.max_s(i32x4.sub(low, i32x4.min_s(limit, lowLimits)), i32x4.sub(high, i32x4.min_s(limit, highLimits)));
  return i32x4.add(best, v128.load32_splat(halves + (member << 2)));
}

function scanGroup(firstQuery: i32, members: i32, scores: usize): void {
  const pairBytes = <usize>((cols + 1) >> 1) << 2;
  const queryStart = queryValues + <usize>firstQuery * pairBytes;
  const queryEnd = queryStart + QUERY_GROUP * pairBytes;
  const halves = queryHalves + (<usize>firstQuery << 2);
  const own = limits + (<usize>firstQuery << 2);
  const firstRow = mutual ? firstQuery & -POINT_GROUP : 0;
  let from = pointValues + <usize>firstRow * pairBytes;
  for (let row = firstRow, rows = pointCount; row < rows; row += POINT_GROUP) {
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
    const lowLimits = mutual ? v128.load(limits + (<usize>row << 2)) : i32x4.splat(0);
    const highLimits = mutual ? v128.load(limits + (<usize>row << 2), 16) : i32x4.splat(0);
    const best = i32x4.max_s(
      i32x4.max_s(margins(a0, a1, 0, halves, own, lowLimits, highLimits), margins(b0, b1, 1, halves, own, lowLimits, highLimits)),
      i32x4.max_s(margins(c0, c1, 2, halves, own, lowLimits, highLimits), margins(d0, d1, 3, halves, own, lowLimits, highLimits)),
    );
    if (i32x4.bitmask(best) == 15) continue;
    v128.store(scores, a0); v128.store(scores, a1, 16);
    v128.store(scores, b0, 32); v128.store(scores, b1, 48);
    v128.store(scores, c0, 64); v128.store(scores, c1, 80);
    v128.store(scores, d0, 96); v128.store(scores, d1, 112);
    for (let member = 0; member < members; member++) offerGroup(firstQuery + member, row, scores + (<usize>member << 5));
  }
}

export function settleLists(first: i32, end: i32): void {
  for (let query = first; query < end; query++) settle(listOf(query));
}

/** Answers the queries from `first`, a multiple of 4, up to `end`. In a mutual scan the caller opens and settles the lists. */
export function scanAll(first: i32, end: i32, scratch: usize): void {
  for (let query = first; query < end; query += QUERY_GROUP) {
    const members = min(QUERY_GROUP, end - query);
    if (!mutual) openLists(query, query + members);
    scanGroup(query, members, scratch);
    if (!mutual) settleLists(query, query + members);
  }
}
