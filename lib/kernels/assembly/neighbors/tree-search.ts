import { doubleRow, exactDistance, intAt, setInt } from "./access";
import { dims, project, scale, width } from "./frame";
import {
  MATCH_OTHER, MATCH_SAME, Shortlist,
  admits, answerTo, boundFor, cols, k, match, offer, open, points, queries, settle, takeRanked, tighten,
} from "./shortlist";
import { fourDots, pointHalves, queryHalves, querySketches, roundedPoints, roundedQueries, roundingSlack, stride } from "./sketch";
import {
  BLOCK, BLOCK_COUNT, BOXES, CHILD, KEY_BITS, SOLE_KEY,
  blocks, boxCols, coordinates, root, rowAtPlace,
} from "./tree";

/** Entries of 8 bytes: the box's squared distance, and the child's lane in its parent. */
const STACK_BYTES: usize = 8 * 1024;
/** The rows that a sketch has let through, until there are four. */
const PENDING: usize = 64;
const STACK: usize = 128;
const QUERY: usize = STACK + STACK_BYTES;
/** Columns summed between two looks at whether a block can still matter. */
const COLUMN_RUN = 8;

/** A rough count of processor cycles, by which the caller judges whether the tree prunes. */
let effort: i32 = 0;

/** The scratch area starts with one block's distances, then the pending rows, the stack and the query. */
export function searchScratchBytes(colCount: i32): i32 {
  return <i32>QUERY + 12 * (colCount + 4);
}

/** Twice the most that rounding can move the query, or a row near it. */
function slackOf(query: usize): f32 {
  let squares = f32x4.splat(0);
  for (let at = query, end = query + (<usize>width << 2); at < end; at += 16) {
    squares = f32x4.add(squares, f32x4.mul(v128.load(at), v128.load(at)));
  }
  squares = f32x4.add(squares, v128.shuffle<f32>(squares, squares, 2, 3, 0, 1));
  const length = sqrt<f32>(f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1));
  // The last two terms cover underflow, in float32 here and in the float64 sum that defines the answer.
  if (length < 1e18) return 5e-7 * length + <f32>cols * (1e-18 + <f32>(1e-160 * scale));
  // Too far out for float32: let every row through.
  memory.fill(query, 0, <usize>width << 2);
  return Infinity;
}

@inline function boxDistances(node: usize, query: usize): v128 {
  let total = f32x4.splat(0);
  for (let at = query, end = query + (<usize>boxCols << 2); at < end; at += 4, node += 32) {
    const value = v128.load32_splat(at);
    const gap = f32x4.sub(value, f32x4.pmin(f32x4.pmax(value, v128.load(node, BOXES)), v128.load(node, BOXES + 16)));
    total = f32x4.add(total, f32x4.mul(gap, gap));
  }
  return total;
}

/** A bit for each row of the block within `bound`. Where there is any, the 16 distances are left at `out`. */
@inline function scanBlock(block: i32, query: usize, bound: f32, out: usize): i32 {
  const limit = f32x4.splat(bound);
  const end = query + (<usize>dims << 2);
  let from = blocks + ((<usize>block * <usize>dims) << 6);
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let open = true;
  do {
    const pause = min(end, query + 4 * COLUMN_RUN);
    do {
      const value = v128.load32_splat(query);
      const da = f32x4.sub(value, v128.load(from));
      const db = f32x4.sub(value, v128.load(from, 16));
      const dc = f32x4.sub(value, v128.load(from, 32));
      const dd = f32x4.sub(value, v128.load(from, 48));
      a = f32x4.add(a, f32x4.mul(da, da));
      b = f32x4.add(b, f32x4.mul(db, db));
      c = f32x4.add(c, f32x4.mul(dc, dc));
      d = f32x4.add(d, f32x4.mul(dd, dd));
      from += 64;
      query += 4;
    } while (query < pause);
    effort += 60;
    open = i32x4.bitmask(f32x4.le(f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)), limit)) != 0;
  } while (open && query < end);
  if (!open) return 0;
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
  const low = i16x8.narrow_i32x4_s(f32x4.le(a, limit), f32x4.le(b, limit));
  const high = i16x8.narrow_i32x4_s(f32x4.le(c, limit), f32x4.le(d, limit));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

/** Pushes the children that may hold an answer, the nearest on top. Returns the new top. */
@inline function pushChildren(node: usize, query: usize, bound: f32, matching: i32, key: i32, top: usize): usize {
  const distances = boxDistances(node, query);
  const keyBits = v128.and(v128.load(node, KEY_BITS), i32x4.splat(matching == MATCH_SAME ? 1 << key : -1));
  let wanted = v128.andnot(f32x4.le(distances, f32x4.splat(bound)), i32x4.eq(keyBits, i32x4.splat(0)));
  if (matching == MATCH_OTHER) wanted = v128.andnot(wanted, i32x4.eq(v128.load(node, SOLE_KEY), i32x4.splat(key)));
  effort += 40 + 2 * boxCols;

  // Non-negative floats order as integers do. The lane rides in the two lowest bits, which only rounds a distance down.
  let order = v128.or(v128.and(distances, i32x4.splat(~3)), i32x4(0, 1, 2, 3));
  order = v128.or(order, v128.not(wanted));
  let partner = v128.shuffle<i32>(order, order, 1, 0, 3, 2);
  order = v128.shuffle<i32>(i32x4.max_s(order, partner), i32x4.min_s(order, partner), 0, 5, 2, 7);
  partner = v128.shuffle<i32>(order, order, 2, 3, 0, 1);
  order = v128.shuffle<i32>(i32x4.max_s(order, partner), i32x4.min_s(order, partner), 0, 1, 6, 7);
  partner = v128.shuffle<i32>(order, order, 0, 2, 1, 3);
  order = v128.shuffle<i32>(i32x4.max_s(order, partner), i32x4.min_s(order, partner), 0, 1, 6, 7);

  const lanes = i32x4.add(i32x4.splat(<i32>node), i32x4.shl(v128.and(order, i32x4.splat(3)), 2));
  const rounded = v128.and(order, i32x4.splat(~3));
  v128.store(top, v128.shuffle<i32>(rounded, lanes, 0, 4, 1, 5));
  v128.store(top, v128.shuffle<i32>(rounded, lanes, 2, 6, 3, 7), 16);
  return top + (<usize>popcnt(i32x4.bitmask(wanted)) << 3);
}

/** Offers the first `count` of four rows by the distances of their whole, rounded forms. */
function offerPending(list: Shortlist, rows: usize, count: i32): void {
  const a = roundedPoints + <usize>intAt(rows, 0) * stride;
  const b = roundedPoints + <usize>intAt(rows, min(1, count - 1)) * stride;
  const c = roundedPoints + <usize>intAt(rows, min(2, count - 1)) * stride;
  const d = roundedPoints + <usize>intAt(rows, count - 1) * stride;
  v128.store(rows, fourDots(roundedQueries + <usize>list.query * stride, a, b, c, d, stride), 16);
  for (let i = 0; i < count; i++) {
    const row = intAt(rows, i);
    const score = intAt(rows, 4 + i) + intAt(pointHalves, row) + intAt(queryHalves, list.query);
    const squared = <f32>max(0, -score) * 2;
    if (squared <= list.bound) offer(list, row, squared);
  }
  tighten(list, 4);
  effort += 60 + <i32>(stride / 3);
}

/** With `sketched`, the tree's distances are only lower bounds. */
@inline function findNearest(list: Shortlist, query: usize, scratch: usize, sketched: bool): void {
  let pending = 0;
  const bottom = scratch + STACK;
  let top = bottom;
  let node = root;
  while (true) {
    if (node) top = pushChildren(node, query, list.bound, match, list.key, top);
    node = 0;
    if (top == bottom) break;
    top -= 8;
    if (load<f32>(top) > list.bound) continue;
    const lane = load<usize>(top, 4);
    const blockCount = load<i32>(lane, BLOCK_COUNT);
    if (blockCount == 0) {
      node = load<usize>(lane, CHILD);
      continue;
    }
    let offered = 0;
    for (let block = load<i32>(lane, CHILD), end = block + abs(blockCount); block < end; block++) {
      let hits = scanBlock(block, query, list.bound, scratch);
      if (hits == 0) {
        if (blockCount < 0) break;
        continue;
      }
      do {
        const place = ctz(hits);
        const row = intAt(rowAtPlace, block * BLOCK + place);
        if (admits(list, row)) {
          const squared = load<f32>(scratch + (<usize>place << 2));
          if (!sketched) offer(list, row, squared);
          else if (squared <= list.bound) setInt(scratch + PENDING, pending++, row);
          if (sketched && pending == 4) {
            offerPending(list, scratch + PENDING, 4);
            pending = 0;
          }
          offered++;
        }
        hits &= hits - 1;
      } while (hits);
      if (!sketched) tighten(list, BLOCK);
      // Among equal rows only the k lowest can matter.
      if (blockCount < 0 && offered >= k) break;
    }
  }
  if (sketched && pending) offerPending(list, scratch + PENDING, pending);
  settle(list);
}

/** As `searchTree`, in a tree of sketches. */
export function searchSketches(first: i32, end: i32, list: Shortlist, scratch: usize): i32 {
  effort = 0;
  takeRanked();
  for (let index = first; index < end; index++) {
    const row = queries == points ? intAt(rowAtPlace, index) : index;
    open(list, row, roundingSlack);
    findNearest(list, querySketches + ((<usize>row * <usize>width) << 2), scratch, true);
  }
  return <i32>min<f64>(2e9, <f64>effort + <f64>takeRanked() * <f64>cols);
}

/** The answer to the query next door bounds this one's. That saves most where the answer is far, as an enemy often is. */
@inline function startFrom(list: Shortlist, row: i32): void {
  if (!admits(list, row)) return;
  const squared = exactDistance(doubleRow(points, list.query, cols), doubleRow(points, row, cols), cols);
  list.bound = boundFor(<f32>(sqrt(squared) * scale), list.slack);
}

/**
 * Answers the queries from `first` up to `end`. Where the queries are the tree's own rows, these count places, not rows,
 * so that one query finds the nodes of the last still in the cache. Returns the effort spent.
 */
export function searchTree(first: i32, end: i32, list: Shortlist, scratch: usize): i32 {
  effort = 0;
  for (let index = first; index < end; index++) {
    let row = index;
    let query = scratch + QUERY;
    if (queries == points) {
      row = intAt(rowAtPlace, index);
      query = coordinates + ((<usize>row * <usize>width) << 2);
    } else {
      project(doubleRow(queries, row, cols), query, query + (<usize>width << 2));
    }
    open(list, row, slackOf(query));
    if (k == 1 && queries == points && index > first) startFrom(list, answerTo(intAt(rowAtPlace, index - 1)));
    findNearest(list, query, scratch, false);
  }
  return effort;
}

/** Writes the rows within a squared radius of the float64 row `centre`, and returns how many they are. */
export function searchRange(centre: usize, squaredRadius: f64, out: usize, scratch: usize): i32 {
  const query = scratch + QUERY;
  project(centre, query, query + (<usize>width << 2));
  const bound = boundFor(<f32>(sqrt(squaredRadius) * scale), slackOf(query));
  const bottom = scratch + STACK;
  let found = 0;
  for (let top = pushChildren(root, query, bound, 0, 0, bottom); top > bottom; ) {
    top -= 8;
    const lane = load<usize>(top, 4);
    const blockCount = load<i32>(lane, BLOCK_COUNT);
    if (blockCount == 0) top = pushChildren(load<usize>(lane, CHILD), query, bound, 0, 0, top);
    for (let block = load<i32>(lane, CHILD), left = abs(blockCount); left > 0; left--, block++) {
      for (let hits = scanBlock(block, query, bound, scratch); hits; hits &= hits - 1) {
        const row = intAt(rowAtPlace, block * BLOCK + ctz(hits));
        if (row >= 0 && exactDistance(centre, doubleRow(points, row, cols), cols) <= squaredRadius) setInt(out, found++, row);
      }
    }
  }
  return found;
}
