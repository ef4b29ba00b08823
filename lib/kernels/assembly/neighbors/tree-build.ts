import { doubleAt, doubleRow, intAt, setInt } from "./access";
import { dims, width } from "./frame";
import { cols, pointKeys, points } from "./shortlist";
import {
  BLOCK, BLOCK_COUNT, BOXES, CHILD, KEY_BITS, MIXED, SOLE_KEY,
  blocks, boxCols, coordinates, nodeBytes, root, rowAtPlace,
} from "./tree";

const SAMPLE = 48;
/** The fewest rows that are split by key. */
const LEAST_PARTED = 256;

/** Per place, a sortable form of one coordinate in the high half and the row in the low half, so that no two are equal. */
let ranked: usize = 0;
let nextNode: usize = 0;
let leafRows = 0;
let splitMean: f32 = 0;

@inline function rankAt(place: i32): i64 {
  return load<i64>(ranked + (<usize>place << 3));
}

@inline function setRank(place: i32, rank: i64): void {
  store<i64>(ranked + (<usize>place << 3), rank);
}

@inline function rowAt(place: i32): i32 {
  return load<i32>(ranked + (<usize>place << 3));
}

@inline function coordinatesAt(place: i32): usize {
  return coordinates + ((<usize>rowAt(place) * <usize>width) << 2);
}

/** Moves the smaller ranks before `wanted` and the larger from it on. */
function selectAt(first: i32, end: i32, wanted: i32): void {
  let luck = <u32>first * 2654435761 + <u32>end;
  while (wanted > first && wanted < end) {
    luck = luck * 1664525 + 1013904223;
    const chosen = first + <i32>((<u64>luck * <u64>(end - first)) >> 32);
    const pivot = rankAt(chosen);
    setRank(chosen, rankAt(end - 1));
    const below = partition(first, end - 1, pivot);
    setRank(end - 1, rankAt(below));
    setRank(below, pivot);
    if (below < wanted) first = below + 1;
    else end = below;
  }
}

/** Without a branch, since which side a row falls on cannot be predicted. */
@inline function partition(first: i32, end: i32, pivot: i64): i32 {
  let below = first;
  for (let place = first; place < end; place++) {
    const rank = rankAt(place);
    setRank(place, rankAt(below));
    setRank(below, rank);
    below += <i32>(rank < pivot);
  }
  return below;
}

/** The column of largest variance over every `step`-th place, or -1 if they are all equal. Sets `splitMean`. */
function widestColumn(first: i32, end: i32, step: i32): i32 {
  let widest = -1;
  let largest: f32 = 0;
  const share = f32x4.splat(1 / <f32>((end - first + step - 1) / step));
  for (let j = 0; j < width; j += 4) {
    const offset = <usize>j << 2;
    const origin = v128.load(coordinatesAt(first) + offset);
    let sums = f32x4.splat(0);
    let squares = sums;
    for (let place = first; place < end; place += step) {
      const value = f32x4.sub(v128.load(coordinatesAt(place) + offset), origin);
      sums = f32x4.add(sums, value);
      squares = f32x4.add(squares, f32x4.mul(value, value));
    }
    const shifts = f32x4.mul(sums, share);
    let variances = f32x4.sub(squares, f32x4.mul(sums, shifts));
    let means = f32x4.add(origin, shifts);
    for (let lane = 0; lane < 4; lane++) {
      if (f32x4.extract_lane(variances, 0) > largest) {
        largest = f32x4.extract_lane(variances, 0);
        splitMean = f32x4.extract_lane(means, 0);
        widest = j + lane;
      }
      variances = v128.shuffle<f32>(variances, variances, 1, 2, 3, 0);
      means = v128.shuffle<f32>(means, means, 1, 2, 3, 0);
    }
  }
  return widest;
}

function allEqual(first: i32, end: i32): bool {
  const model = doubleRow(points, rowAt(first), cols);
  for (let place = end - 1; place > first; place--) {
    const row = doubleRow(points, rowAt(place), cols);
    for (let j = 0; j < cols; j++) if (doubleAt(row, j) != doubleAt(model, j)) return false;
  }
  return true;
}

@inline function sortable(value: f32): i64 {
  const bits = reinterpret<i32>(value);
  return <i64>(bits ^ ((bits >> 31) & i32.MAX_VALUE)) << 32;
}

/** Whether a sample of the places holds just two keys, neither of them rare. */
function hasTwoKeys(first: i32, end: i32, step: i32): bool {
  const one = intAt(pointKeys, rowAt(first));
  let other = one;
  let others = 0;
  let seen = 0;
  for (let place = first; place < end; place += step, seen++) {
    const key = intAt(pointKeys, rowAt(place));
    if (key == one) continue;
    if (others++ > 0 && key != other) return false;
    other = key;
  }
  return 6 * min(others, seen - others) > seen;
}

/** Ranks the places, and returns the rank to cut at. Two keys are parted, so that a search for one never opens the other's boxes. */
function rankPlaces(first: i32, end: i32): i64 {
  const step = max(1, (end - first) / SAMPLE);
  if (pointKeys && end - first >= LEAST_PARTED && hasTwoKeys(first, end, step)) {
    const one = intAt(pointKeys, rowAt(first));
    for (let place = first; place < end; place++) {
      setRank(place, (<i64>(intAt(pointKeys, rowAt(place)) != one) << 32) | <i64>rowAt(place));
    }
    return <i64>1 << 32;
  }
  let column = widestColumn(first, end, step);
  if (column < 0) column = max(0, widestColumn(first, end, 1));
  for (let place = first; place < end; place++) {
    setRank(place, sortable(load<f32>(coordinatesAt(place) + (<usize>column << 2))) | <i64>rowAt(place));
  }
  return sortable(splitMean);
}

/** Cuts at the edge of a block, mostly near the mean of the widest column. Returns `end` for a range that is to be a leaf. */
function split(first: i32, end: i32): i32 {
  const count = end - first;
  if (count <= leafRows || allEqual(first, end)) return end;
  const below = partition(first, end, rankPlaces(first, end));
  // No side gets less than a sixteenth, which bounds the depth.
  const blockCount = (count + BLOCK - 1) / BLOCK;
  const least = max(1, blockCount >> 4);
  const cut = first + BLOCK * min(max((below - first + BLOCK / 2) / BLOCK, least), blockCount - least);
  if (cut < below) selectAt(first, below, cut);
  else selectAt(below, end, cut);
  return cut;
}

function sortByRow(first: i32, end: i32): void {
  if (end - first < 2) return;
  const middle = (first + end) >> 1;
  selectAt(first, end, middle);
  sortByRow(first, middle);
  sortByRow(middle, end);
}

/** `lane` points at the child's lane of its parent. */
function fillLeaf(lane: usize, first: i32, end: i32): void {
  const blockCount = (end - first + BLOCK - 1) / BLOCK;
  const equalRows = end - first > leafRows;
  if (equalRows) {
    for (let place = first; place < end; place++) setRank(place, <i64>rowAt(place));
    sortByRow(first, end);
  }
  let keyBits = 0;
  let soleKey = pointKeys ? intAt(pointKeys, rowAt(first)) : 0;
  for (let place = first; place < first + blockCount * BLOCK; place++) {
    // Spare places repeat the last row, so that they leave the box as it is.
    const source = min(place, end - 1);
    const key = pointKeys ? intAt(pointKeys, rowAt(source)) : 0;
    keyBits |= 1 << key;
    if (key != soleKey) soleKey = MIXED;
    setInt(rowAtPlace, place, place < end ? rowAt(place) : -1);
    const from = coordinatesAt(source);
    const to = blocks + ((<usize>(place & -BLOCK) * <usize>dims + <usize>(place & (BLOCK - 1))) << 2);
    for (let j: usize = 0; j < <usize>dims; j++) store<f32>(to + (j << 6), load<f32>(from + (j << 2)));
  }
  const start = blocks + ((<usize>first * <usize>dims) << 2);
  for (let j: usize = 0; j < <usize>boxCols; j++) {
    let lows = f32x4.splat(Infinity);
    let highs = f32x4.splat(-Infinity);
    for (let quarter: usize = 0; quarter < <usize>blockCount * 4; quarter++) {
      const values = v128.load(start + (((quarter >> 2) * <usize>dims + j) << 6) + ((quarter & 3) << 4));
      lows = f32x4.pmin(lows, values);
      highs = f32x4.pmax(highs, values);
    }
    storeBounds(lane + (j << 5), lows, highs);
  }
  store<i32>(lane, first / BLOCK, CHILD);
  store<i32>(lane, equalRows ? -blockCount : blockCount, BLOCK_COUNT);
  store<i32>(lane, keyBits, KEY_BITS);
  store<i32>(lane, soleKey, SOLE_KEY);
}

@inline function storeBounds(at: usize, lows: v128, highs: v128): void {
  lows = f32x4.pmin(lows, v128.shuffle<f32>(lows, lows, 2, 3, 0, 1));
  highs = f32x4.pmax(highs, v128.shuffle<f32>(highs, highs, 2, 3, 0, 1));
  store<f32>(at, f32x4.extract_lane(f32x4.pmin(lows, v128.shuffle<f32>(lows, lows, 1, 0, 3, 2)), 0), BOXES);
  store<f32>(at, f32x4.extract_lane(f32x4.pmax(highs, v128.shuffle<f32>(highs, highs, 1, 0, 3, 2)), 0), BOXES + 16);
}

function fillChild(lane: usize, first: i32, end: i32): void {
  if (first == end) return;
  if (end - first <= leafRows || allEqual(first, end)) return fillLeaf(lane, first, end);
  const node = buildNode(first, end);
  for (let j: usize = 0; j < <usize>boxCols; j++) {
    storeBounds(lane + (j << 5), v128.load(node + (j << 5), BOXES), v128.load(node + (j << 5), BOXES + 16));
  }
  let keyBits = 0;
  let soleKey = load<i32>(node, SOLE_KEY);
  for (let child = node; child < node + 16; child += 4) {
    keyBits |= load<i32>(child, KEY_BITS);
    if (load<i32>(child, KEY_BITS) != 0 && load<i32>(child, SOLE_KEY) != soleKey) soleKey = MIXED;
  }
  store<usize>(lane, node, CHILD);
  store<i32>(lane, 0, BLOCK_COUNT);
  store<i32>(lane, keyBits, KEY_BITS);
  store<i32>(lane, soleKey, SOLE_KEY);
}

function buildNode(first: i32, end: i32): usize {
  const node = nextNode;
  nextNode += nodeBytes(boxCols);
  v128.store(node, i32x4.splat(0), KEY_BITS);
  for (let j: usize = 0; j < <usize>boxCols; j++) {
    v128.store(node + (j << 5), f32x4.splat(Infinity), BOXES);
    v128.store(node + (j << 5), f32x4.splat(-Infinity), BOXES + 16);
  }
  const middle = split(first, end);
  const left = split(first, middle);
  const right = split(middle, end);
  fillChild(node, first, left);
  fillChild(node + 4, left, middle);
  fillChild(node + 8, middle, right);
  fillChild(node + 12, right, end);
  return node;
}

/** Needs room for one node per block, and 8 bytes a row of `scratch`. */
export function buildTree(rows: i32, mostLeafRows: i32, scratch: usize): void {
  ranked = scratch;
  nextNode = root;
  leafRows = mostLeafRows;
  for (let row = 0; row < rows; row++) setRank(row, <i64>row);
  buildNode(0, rows);
}
