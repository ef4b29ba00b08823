// Each row is shared out over its candidate prototypes by a softmax of the squared distances.
import { decay } from "../common/decay";
import { intAt, setInt } from "../neighbors/access";
import { floatAt, floatRow, plusProduct, setFloat, sumOfLanes } from "./floats";

/** A share below this is taken as none. */
const LEAST_EXPONENT: f32 = -12;
const LEAST_FORCE: f32 = 1e-4;

/** Filled in, in this order, by lib/methods/abstraction/soft/tuner.ts. */
@unmanaged class Board {
  /** The prototypes, then the listed rows. */
  placed: usize;
  pulls: usize;
  dims: i32;
  seats: i32;
  /** Whether the rows need their pulls too. */
  rowsPull: i32;
  list: usize;
  candidates: usize;
  k: i32;
  /** The padded number of targets, or 0 for classes. */
  outputs: i32;
  /** Labels or targets. */
  answers: usize;
  seatAnswers: usize;
  seatAnswerPulls: usize;
  weights: usize;
  /** For each listed row, its own class's share or its squared error. */
  marks: usize;
  shares: usize;
  errors: usize;
}

/**
 * Marks the listed rows. With `pull`, also adds the gradient of the loss, over 2 x sharpness: -ln(floor + own share), or
 * the squared error of the mean target. Without, it puts each row's two nearest candidates first.
 */
export function weigh(board: Board, count: i32, sharpness: f32, floor: f32, pull: bool): void {
  for (let i = 0; i < count; i++) {
    const row = intAt(board.list, i);
    const candidates = floatRow(board.candidates, row, board.k);
    const size = shareOut(board, board.seats + i, candidates, sharpness, !pull);
    const pulling = board.outputs > 0 ? markTargets(board, i, row, candidates, size, pull) : markClass(board, i, row, candidates, size, floor);
    if (pull && pulling) addPulls(board, board.seats + i, candidates, size);
  }
}

@inline function squaredGap(a: usize, b: usize, bytes: usize): f32 {
  let sums = f32x4.splat(0);
  let more = sums;
  let at: usize = 0;
  for (; at + 32 <= bytes; at += 32) {
    const gap = f32x4.sub(v128.load(a + at), v128.load(b + at));
    const next = f32x4.sub(v128.load(a + at, 16), v128.load(b + at, 16));
    sums = plusProduct(sums, gap, gap);
    more = plusProduct(more, next, next);
  }
  if (at < bytes) {
    const gap = f32x4.sub(v128.load(a + at), v128.load(b + at));
    sums = plusProduct(sums, gap, gap);
  }
  return sumOfLanes(f32x4.add(sums, more));
}

/** Writes the candidates' shares, and returns their number. */
@inline function shareOut(board: Board, place: i32, candidates: usize, sharpness: f32, rank: bool): i32 {
  const dims = board.dims;
  const shares = board.shares;
  const point = floatRow(board.placed, place, dims);
  let least = f32.MAX_VALUE;
  let size = 0;
  for (; size < board.k && intAt(candidates, size) >= 0; size++) {
    const distance = squaredGap(point, floatRow(board.placed, intAt(candidates, size), dims), <usize>dims << 2);
    setFloat(shares, size, distance);
    least = distance < least ? distance : least;
  }
  if (rank) bringForward(candidates, shares, size);
  let total: f32 = 0;
  for (let c = 0; c < size; c++) {
    const exponent = sharpness * (least - floatAt(shares, c));
    const weight = exponent > LEAST_EXPONENT ? <f32>decay(exponent) : 0;
    setFloat(shares, c, weight);
    total += weight;
  }
  const inverse: f32 = total > 0 ? 1 / total : 0;
  for (let c = 0; c < size; c++) setFloat(shares, c, floatAt(shares, c) * inverse);
  return size;
}

function bringForward(candidates: usize, distances: usize, size: i32): void {
  for (let first = 0; first < 2; first++) {
    for (let c = first + 1; c < size; c++) {
      const distance = floatAt(distances, c);
      if (distance >= floatAt(distances, first)) continue;
      const seat = intAt(candidates, c);
      setFloat(distances, c, floatAt(distances, first));
      setInt(candidates, c, intAt(candidates, first));
      setFloat(distances, first, distance);
      setInt(candidates, first, seat);
    }
  }
}

/** Turns the shares into forces, and returns whether any is worth adding. So does `markTargets`. */
@inline function markClass(board: Board, i: i32, row: i32, candidates: usize, size: i32, floor: f32): bool {
  const shares = board.shares;
  const label = intAt(board.answers, row);
  let own: f32 = 0;
  for (let c = 0; c < size; c++) own += floatAt(shares, c) * <f32>(intAt(board.seatAnswers, intAt(candidates, c)) == label);
  setFloat(board.marks, i, own);
  if (own * (1 - own) < LEAST_FORCE) return false;
  const factor = floatAt(board.weights, row) / (floor + own);
  for (let c = 0; c < size; c++) {
    setFloat(shares, c, factor * floatAt(shares, c) * (own - <f32>(intAt(board.seatAnswers, intAt(candidates, c)) == label)));
  }
  return true;
}

function markTargets(board: Board, i: i32, row: i32, candidates: usize, size: i32, pull: bool): bool {
  const outputs = board.outputs;
  const shares = board.shares;
  const errors = board.errors;
  const targets = floatRow(board.answers, row, outputs);
  let squared: f32 = 0;
  for (let j = 0; j < outputs; j++) {
    let error = -floatAt(targets, j);
    for (let c = 0; c < size; c++) error += floatAt(shares, c) * floatAt(board.seatAnswers, intAt(candidates, c) * outputs + j);
    setFloat(errors, j, error);
    squared += error * error;
  }
  setFloat(board.marks, i, squared);
  for (let c = 0; pull && c < size; c++) {
    const first = intAt(candidates, c) * outputs;
    const factor = <f32>2 * floatAt(board.weights, row) * floatAt(shares, c);
    let force: f32 = 0;
    for (let j = 0; j < outputs; j++) {
      const error = floatAt(errors, j);
      force += error * (floatAt(board.seatAnswers, first + j) - floatAt(targets, j) - error);
      setFloat(board.seatAnswerPulls, first + j, floatAt(board.seatAnswerPulls, first + j) + factor * error);
    }
    setFloat(shares, c, factor * force);
  }
  return true;
}

@inline function addPulls(board: Board, place: i32, candidates: usize, size: i32): void {
  const dims = board.dims;
  const bytes = <usize>dims << 2;
  const point = floatRow(board.placed, place, dims);
  const back = floatRow(board.pulls, place, dims);
  for (let c = 0; c < size; c++) {
    if (abs(floatAt(board.shares, c)) < LEAST_FORCE) continue;
    const force = f32x4.splat(floatAt(board.shares, c));
    const prototype = floatRow(board.placed, intAt(candidates, c), dims);
    const sum = floatRow(board.pulls, intAt(candidates, c), dims);
    const rowsPull = board.rowsPull;
    for (let at: usize = 0; at < bytes; at += 16) {
      const pull = f32x4.mul(force, f32x4.sub(v128.load(point + at), v128.load(prototype + at)));
      v128.store(sum + at, f32x4.add(v128.load(sum + at), pull));
      if (rowsPull) v128.store(back + at, f32x4.sub(v128.load(back + at), pull));
    }
  }
}
