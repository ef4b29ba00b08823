// Gathers the rows that may be among a query's k nearest, going by approximate distances, then ranks them exactly.
//
// If approximate and true distances differ by at most a share r of the distance plus e, a row that belongs in the
// list is no farther, approximately, than (1 + 2r) times the k-th smallest approximate distance, plus 2e.
// `stretch` is at least 1 + 2r, and a query's `slack` at least 2e.
import { doubleAt, doubleRow, intAt, setDouble, setInt } from "./access";

export const MATCH_ANY = 0;
export const MATCH_SAME = 1;
export const MATCH_OTHER = 2;

export let points: usize = 0;
export let cols = 0;
export let queries: usize = 0;
export let pointKeys: usize = 0;
export let queryKeys: usize = 0;
export let match = MATCH_ANY;
export let k = 0;
let skipSelf = false;
let outRows: usize = 0;
let outDistances: usize = 0;
let stretch: f32 = 1;
/** How many entries a shortlist has room for. */
let capacity = 0;
export let listBytes: usize = 0;
/** The distances taken in float64, as a measure of effort. */
let ranked = 0;

export function bindPoints(values: usize, colCount: i32, keys: usize): void {
  points = values;
  cols = colCount;
  pointKeys = keys;
  // Each float32 operation of a sum errs by at most 2^-24 of it; this allows several times that.
  stretch = 1 + <f32>(colCount + 16) * 2.4e-7;
}

export function bindQueries(values: usize, keys: usize, matching: i32, withoutSelf: bool): void {
  queries = values;
  queryKeys = keys;
  match = matching;
  skipSelf = withoutSelf;
}

export function bindLists(count: i32, rows: usize, distances: usize, entries: i32): void {
  k = count;
  capacity = entries;
  listBytes = shortlistBytes(count, entries);
  outRows = rows;
  outDistances = distances;
}

/** Followed in memory by the k smallest approximate distances, then the entries: pairs of (approximate distance, row). */
@unmanaged
export class Shortlist {
  /** The squared approximate distance past which no row can matter. */
  bound: f32;
  slack: f32;
  count: i32;
  query: i32;
  self: i32;
  key: i32;
}

const SMALLEST: usize = 32;

@inline function entriesOf(list: Shortlist): usize {
  return changetype<usize>(list) + SMALLEST + (<usize>((k + 3) & ~3) << 2);
}

export function shortlistBytes(count: i32, entries: i32): i32 {
  return <i32>SMALLEST + 16 * ((count + 3) >> 2) + 8 * entries;
}

/** How many distances were taken in float64 since the last call. */
export function takeRanked(): i32 {
  const count = ranked;
  ranked = 0;
  return count;
}

@inline export function boundFor(distance: f32, slack: f32): f32 {
  const reach = distance * stretch + slack;
  return reach * reach;
}

@inline export function open(list: Shortlist, query: i32, slack: f32): void {
  list.bound = Infinity;
  list.slack = slack;
  list.count = 0;
  list.query = query;
  list.self = skipSelf ? query : -1;
  list.key = match == MATCH_ANY ? 0 : intAt(queryKeys, query);
  const smallest = changetype<usize>(list) + SMALLEST;
  for (let i = 0; i < k; i += 4) v128.store(smallest + (<usize>i << 2), f32x4.splat(Infinity));
  // A trial, or a thread that died, may have begun on this query.
  for (let place = 0; place < k; place++) {
    setInt(outRows, query * k + place, -1);
    setDouble(outDistances, query * k + place, Infinity);
  }
}

/** With k = 1, the answer to a query that is settled; -1 if it has none. */
@inline export function answerTo(query: i32): i32 {
  return intAt(outRows, query);
}

/** Whether the row is a real one that may answer the query. */
@inline export function admits(list: Shortlist, row: i32): bool {
  if (row < 0 || row == list.self) return false;
  return match == MATCH_ANY || (intAt(pointKeys, row) == list.key) == (match == MATCH_SAME);
}

@inline export function offer(list: Shortlist, row: i32, squared: f32): void {
  const entry = entriesOf(list) + (<usize>(list.count++) << 3);
  store<f32>(entry, squared);
  store<i32>(entry, row, 4);
  // Insertion into a sorted list without a branch: each place takes the median of itself, its predecessor and the newcomer.
  const newcomer = f32x4.splat(squared);
  let before = f32x4.splat(0);
  let at = changetype<usize>(list) + SMALLEST;
  const end = at + (<usize>k << 2);
  do {
    const held = v128.load(at);
    const shifted = v128.shuffle<f32>(before, held, 3, 4, 5, 6);
    v128.store(at, f32x4.pmin(held, f32x4.pmax(shifted, newcomer)));
    before = held;
    at += 16;
  } while (at < end);
}

/** Brings the bound up to date, and makes room for `coming` more offers. */
@inline export function tighten(list: Shortlist, coming: i32): void {
  const kth = load<f32>(changetype<usize>(list) + (<usize>k << 2), SMALLEST - 4);
  list.bound = f32x4.extract_lane(f32x4.pmin(f32x4.splat(list.bound), f32x4.splat(boundFor(sqrt<f32>(kth), list.slack))), 0);
  if (list.count > capacity - coming) makeRoom(list, coming);
}

function makeRoom(list: Shortlist, coming: i32): void {
  dropFar(list);
  if (2 * list.count > capacity - coming + k) settle(list);
}

@inline function dropFar(list: Shortlist): void {
  const entries = entriesOf(list);
  const bound = list.bound;
  let kept = 0;
  for (let entry = entries, end = entries + (<usize>list.count << 3); entry < end; entry += 8) {
    const within = load<f32>(entry) <= bound;
    store<i64>(entries + (<usize>kept << 3), load<i64>(entry));
    kept += <i32>within;
  }
  list.count = kept;
}

@inline function rank(rows: usize, distances: usize, row: i32, distance: f64): void {
  let place = k;
  for (; place > 0; place--) {
    const held = doubleAt(distances, place - 1);
    // An empty place holds row -1, which is the largest as an unsigned number.
    if (distance > held || (distance == held && <u32>row > <u32>intAt(rows, place - 1))) break;
    if (place < k) {
      setDouble(distances, place, held);
      setInt(rows, place, intAt(rows, place - 1));
    }
  }
  if (place < k) {
    setDouble(distances, place, distance);
    setInt(rows, place, row);
  }
}

/** Moves the entries still within the bound into the query's exact list, ordered by (distance, row). */
export function settle(list: Shortlist): void {
  dropFar(list);
  const query = doubleRow(queries, list.query, cols);
  const rows = outRows + ((<usize>list.query * <usize>k) << 2);
  const distances = doubleRow(outDistances, list.query, k);
  const entries = entriesOf(list);
  const last = list.count - 1;
  ranked += list.count;
  list.count = 0;
  // Four rows at a time, a lane each: every sum keeps its order, and none waits for another.
  for (let i = 0; i <= last; i += 4) {
    const a = intAt(entries, 2 * i + 1);
    const b = intAt(entries, 2 * min(i + 1, last) + 1);
    const c = intAt(entries, 2 * min(i + 2, last) + 1);
    const d = intAt(entries, 2 * min(i + 3, last) + 1);
    const rowA = doubleRow(points, a, cols), rowB = doubleRow(points, b, cols);
    const rowC = doubleRow(points, c, cols), rowD = doubleRow(points, d, cols);
    let low = f64x2.splat(0);
    let high = low;
    for (let at: usize = 0, end = <usize>cols << 3; at < end; at += 8) {
      const value = v128.load64_splat(query + at);
      const first = f64x2.sub(value, v128.load64_lane(rowB + at, v128.load64_zero(rowA + at), 1));
      const second = f64x2.sub(value, v128.load64_lane(rowD + at, v128.load64_zero(rowC + at), 1));
      low = f64x2.add(low, f64x2.mul(first, first));
      high = f64x2.add(high, f64x2.mul(second, second));
    }
    rank(rows, distances, a, f64x2.extract_lane(low, 0));
    if (i + 1 <= last) rank(rows, distances, b, f64x2.extract_lane(low, 1));
    if (i + 2 <= last) rank(rows, distances, c, f64x2.extract_lane(high, 0));
    if (i + 3 <= last) rank(rows, distances, d, f64x2.extract_lane(high, 1));
  }
}
