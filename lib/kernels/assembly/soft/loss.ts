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
  /** For each listed row and candidate, its share and then the force between them. */
  forces: usize;
  /** Likewise, the factor by which the row's errors pull on its targets. */
  factors: usize;
  errors: usize;
  /** For each listed row, how many of its candidates it pulls on. */
  pulled: usize;
}

/**
 * Marks `count` of the listed rows. With `pull`, also finds the forces behind the gradient of the loss, over 2 x sharpness:
 * of -ln(floor + own share), or of the squared error of the mean target. Without, it puts each row's two nearest
 * candidates first.
 */
export function weigh(board: Board, first: i32, count: i32, sharpness: f32, floor: f32, pull: bool): void {
  for (let i = first; i < first + count; i++) {
    const row = intAt(board.list, i);
    const candidates = floatRow(board.candidates, row, board.k);
    const shares = floatRow(board.forces, i, board.k);
    const size = shareOut(board, board.seats + i, candidates, shares, sharpness, !pull);
    const pulling = board.outputs > 0 ? markTargets(board, i, row, candidates, shares, size, pull) : markClass(board, i, row, candidates, shares, size, floor);
    if (!pull) continue;
    const pulled = pulling ? size : 0;
    setInt(board.pulled, i, pulled);
    if (board.rowsPull) pullRow(board, board.seats + i, candidates, shares, pulled);
  }
}

/** Sets the pulls on `count` of the prototypes, from the forces on the first `rows` listed rows. */
export function pullPrototypes(board: Board, rows: i32, first: i32, count: i32): void {
  const dims = board.dims;
  const outputs = board.outputs;
  clearRows(board.pulls, first, count, dims);
  clearRows(board.seatAnswerPulls, first, count, outputs);
  for (let i = 0; i < rows; i++) {
    const candidates = floatRow(board.candidates, intAt(board.list, i), board.k);
    const forces = floatRow(board.forces, i, board.k);
    const point = floatRow(board.placed, board.seats + i, dims);
    for (let c = 0, size = intAt(board.pulled, i); c < size; c++) {
      const seat = intAt(candidates, c);
      const isOwn = <u32>(seat - first) < <u32>count;
      if (<i32>isOwn & <i32>(abs(floatAt(forces, c)) >= LEAST_FORCE)) addGap(floatRow(board.pulls, seat, dims), floatAt(forces, c), point, floatRow(board.placed, seat, dims), dims);
      for (let j = 0; j < outputs && isOwn; j++) {
        const at = seat * outputs + j;
        setFloat(board.seatAnswerPulls, at, floatAt(board.seatAnswerPulls, at) + floatAt(board.factors, i * board.k + c) * floatAt(board.errors, i * outputs + j));
      }
    }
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
@inline function shareOut(board: Board, place: i32, candidates: usize, shares: usize, sharpness: f32, rank: bool): i32 {
  const dims = board.dims;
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
@inline function markClass(board: Board, i: i32, row: i32, candidates: usize, shares: usize, size: i32, floor: f32): bool {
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

function markTargets(board: Board, i: i32, row: i32, candidates: usize, shares: usize, size: i32, pull: bool): bool {
  const outputs = board.outputs;
  const errors = floatRow(board.errors, i, outputs);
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
    }
    setFloat(board.factors, i * board.k + c, factor);
    setFloat(shares, c, factor * force);
  }
  return true;
}

@inline function pullRow(board: Board, place: i32, candidates: usize, forces: usize, size: i32): void {
  const dims = board.dims;
  const point = floatRow(board.placed, place, dims);
  clearRows(board.pulls, place, 1, dims);
  for (let c = 0; c < size; c++) {
    if (abs(floatAt(forces, c)) >= LEAST_FORCE) addGap(floatRow(board.pulls, place, dims), -floatAt(forces, c), point, floatRow(board.placed, intAt(candidates, c), dims), dims);
  }
}

/** sum += force x (point - prototype) */
@inline function addGap(sum: usize, force: f32, point: usize, prototype: usize, dims: i32): void {
  const factor = f32x4.splat(force);
  for (let at: usize = 0; at < <usize>dims << 2; at += 16) v128.store(sum + at, plusProduct(v128.load(sum + at), factor, f32x4.sub(v128.load(point + at), v128.load(prototype + at))));
}

/** `memory.fill` goes a byte at a time in shared memory. */
@inline function clearRows(matrix: usize, first: i32, count: i32, cols: i32): void {
  for (let at = floatRow(matrix, first, cols), end = floatRow(matrix, first + count, cols); at < end; at += 16) v128.store(at, f32x4.splat(0));
}
