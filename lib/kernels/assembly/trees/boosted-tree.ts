// One tree of gradient boosting, grown best leaf first on histograms of gradients and Hessians.
// A histogram cell is 32 bytes: the two sums and the count. A row lists only the cells that are not its columns'
// commonest, whose sums follow from the totals; that makes one-hot and sparse columns nearly free.
import { decay } from "../common/decay";
import { doubleAt, doubleRow, intAt, setDouble } from "../neighbors/access";
import { columnAt, MIXED, partRows, setNode } from "./nodes";

const LEAST_HESSIAN = 1e-3;

/** Filled in, in this order, by lib/learners/boosting.ts. */
@unmanaged class Booster {
  nodeCount: i32;
  bins: usize;
  rows: i32;
  cols: i32;
  /** Per column, and one more: its first cell. */
  firstCells: usize;
  commonest: usize;
  /** Per row, and one more: where its byte offsets into a histogram start in `entries`. */
  rowStarts: usize;
  entries: usize;
  leastRows: i32;
  mostLeaves: i32;
  /** One per leaf, or a single one where that would take too much memory. */
  histograms: usize;
  keepsHistograms: i32;
  everyRow: usize;
  list: usize;
  spare: usize;
  leaves: usize;
  nodes: usize;
  values: usize;
  slopes: usize;
}

@unmanaged class Leaf {
  gradient: f64;
  hessian: f64;
  gain: f64;
  leftGradient: f64;
  leftHessian: f64;
  test: i32;
  node: i32;
  from: usize;
  to: usize;
  count: i32;
  histogram: usize;
}

@inline function leafAt(booster: Booster, place: i32): Leaf {
  return changetype<Leaf>(booster.leaves + (<usize>place << 6));
}

@inline function histogramBytes(booster: Booster): usize {
  return <usize>intAt(booster.firstCells, booster.cols) << 5;
}

/** Per output, then per row, the gradient and Hessian of the log loss; or with no classes, of the squared error. */
export function takeGradients(scores: usize, rows: i32, outputs: i32, classes: i32, answers: usize, slopes: usize): void {
  for (let row = 0; row < rows; row++) {
    const own = doubleRow(scores, row, outputs);
    const slope = slopes + (<usize>row << 4);
    if (classes == 0) {
      store<f64>(slope, load<f64>(own) - doubleAt(answers, row));
      store<f64>(slope, 1, 8);
      continue;
    }
    // Of two classes the first has no score of its own, but 0.
    const skipped = classes - outputs;
    let top: f64 = skipped ? 0 : -Infinity;
    for (let k = 0; k < outputs; k++) top = max(top, doubleAt(own, k));
    let total: f64 = skipped ? decay(-top) : 0;
    for (let k = 0; k < outputs; k++) {
      const weight = decay(doubleAt(own, k) - top);
      store<f64>(slope + ((<usize>k * <usize>rows) << 4), weight);
      total += weight;
    }
    for (let k = 0; k < outputs; k++) {
      const at = slope + ((<usize>k * <usize>rows) << 4);
      const share = load<f64>(at) / total;
      store<f64>(at, share - <f64>(intAt(answers, row) == k + skipped));
      store<f64>(at, share * (1 - share), 8);
    }
  }
}

export function startBoostedTree(booster: Booster, slopes: usize): void {
  booster.slopes = slopes;
  booster.nodeCount = 1;
  memory.copy(booster.list, booster.everyRow, <usize>booster.rows << 2);
  let sums = f64x2.splat(0);
  for (let row = 0; row < booster.rows; row++) sums = f64x2.add(sums, v128.load(slopes + (<usize>row << 4)));
  const root = leafAt(booster, 0);
  v128.store(changetype<usize>(root), sums);
  root.node = 0;
  root.from = booster.list;
  root.to = booster.spare;
  root.count = booster.rows;
  root.histogram = booster.histograms;
  fill(booster, root);
  search(booster, root);
}

/** Splits the best leaf and returns true; or, if none is left to split, adds the tree to `scores` and returns false. */
export function boostOn(booster: Booster, rate: f64, scores: usize, outputs: i32): bool {
  const leafCount = (booster.nodeCount + 1) >> 1;
  let best = leafAt(booster, 0);
  for (let place = 1; place < leafCount; place++) if (leafAt(booster, place).gain > best.gain) best = leafAt(booster, place);
  if (leafCount < booster.mostLeaves && best.gain > 0) {
    split(booster, best, leafCount);
    return true;
  }
  for (let place = 0; place < leafCount; place++) {
    const leaf = leafAt(booster, place);
    const value = leaf.hessian < LEAST_HESSIAN ? 0 : (-rate * leaf.gradient) / leaf.hessian;
    setNode(booster.nodes, leaf.node, MIXED, place);
    setDouble(booster.values, place, value);
    for (let i = 0; i < leaf.count; i++) {
      const at = doubleRow(scores, intAt(leaf.from, i), outputs);
      store<f64>(at, load<f64>(at) + value);
    }
  }
  return false;
}

/** `left` is the parent on the way in. */
function split(booster: Booster, left: Leaf, place: i32): void {
  const right = leafAt(booster, place);
  const from = left.from;
  const count = partRows(from, left.to, left.count, columnAt(booster.bins, left.test >> 8, booster.rows), left.test & 255);
  setNode(booster.nodes, left.node, left.test, booster.nodeCount);
  left.node = booster.nodeCount++;
  right.node = booster.nodeCount++;
  right.gradient = left.gradient - left.leftGradient;
  right.hessian = left.hessian - left.leftHessian;
  right.count = left.count - count;
  right.from = left.to + (<usize>count << 2);
  right.to = from + (<usize>count << 2);
  left.gradient = left.leftGradient;
  left.hessian = left.leftHessian;
  left.count = count;
  left.from = left.to;
  left.to = from;
  left.gain = right.gain = 0;

  const small = left.count <= right.count ? left : right;
  const large = left.count <= right.count ? right : left;
  if (place + 1 == booster.mostLeaves || large.count < 2 * booster.leastRows) return;
  const bytes = histogramBytes(booster);
  large.histogram = left.histogram;
  small.histogram = booster.histograms + (booster.keepsHistograms ? <usize>place * bytes : 0);
  fill(booster, small);
  search(booster, small);
  if (booster.keepsHistograms) {
    for (let to = large.histogram, part = small.histogram, end = to + bytes; to < end; to += 32, part += 32) {
      v128.store(to, f64x2.sub(v128.load(to), v128.load(part)));
      store<i32>(to, load<i32>(to, 16) - load<i32>(part, 16), 16);
    }
  } else fill(booster, large);
  search(booster, large);
}

function fill(booster: Booster, leaf: Leaf): void {
  const histogram = leaf.histogram;
  const entries = booster.entries;
  memory.fill(histogram, 0, histogramBytes(booster));
  for (let i = 0; i < leaf.count; i++) {
    const row = intAt(leaf.from, i);
    const slope = v128.load(booster.slopes + (<usize>row << 4));
    const end = entries + (<usize>intAt(booster.rowStarts, row + 1) << 2);
    for (let at = entries + (<usize>intAt(booster.rowStarts, row) << 2); at < end; at += 4) {
      const cell = histogram + load<u32>(at);
      v128.store(cell, f64x2.add(v128.load(cell), slope));
      store<i32>(cell, load<i32>(cell, 16) + 1, 16);
    }
  }
}

/** Each column is swept from both ends toward its commonest bin, which is therefore never read. */
function search(booster: Booster, leaf: Leaf): void {
  leaf.gain = 0;
  const least = booster.leastRows;
  const most = leaf.count - least;
  if (most < least || leaf.hessian < 2 * LEAST_HESSIAN) return;
  const gradient = leaf.gradient;
  const hessian = leaf.hessian;
  // Rounding leaves a pure leaf a trace of gain.
  let best = 1e-12 * gradient * gradient + 1e-24;
  for (let column = 0; column < booster.cols; column++) {
    const first = intAt(booster.firstCells, column);
    const cells = leaf.histogram + (<usize>first << 5);
    const middle = intAt(booster.commonest, column);
    for (let step = 1; step >= -1; step -= 2) {
      let sums = f64x2.splat(0);
      let count = 0;
      for (let bin = step > 0 ? 0 : intAt(booster.firstCells, column + 1) - first - 1; bin != middle; bin += step) {
        const cell = cells + (<usize>bin << 5);
        sums = f64x2.add(sums, v128.load(cell));
        count += load<i32>(cell, 16);
        if (count > most) break;
        const part = f64x2.extract_lane(sums, 1);
        const gap = f64x2.extract_lane(sums, 0) * hessian - gradient * part;
        const spread = part * (hessian - part);
        if (!(<i32>(gap * gap > best * spread) & <i32>(count >= least) & <i32>(load<i32>(cell, 16) != 0))) continue;
        if (part < LEAST_HESSIAN || hessian - part < LEAST_HESSIAN) continue;
        best = (gap * gap) / spread;
        leaf.gain = best / hessian;
        // The cut lies in the middle of the empty bins that follow.
        let next = bin + step;
        while (next != middle && load<i32>(cells + (<usize>next << 5), 16) == 0) next += step;
        leaf.test = (column << 8) | ((bin + next - 1) >> 1);
        leaf.leftGradient = step > 0 ? f64x2.extract_lane(sums, 0) : gradient - f64x2.extract_lane(sums, 0);
        leaf.leftHessian = step > 0 ? part : hessian - part;
      }
    }
  }
}
