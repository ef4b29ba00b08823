// One tree of a forest, grown in full on a bootstrap sample. All its state is in memory, so that growing can pause.
import { doubleAt, intAt, setDouble, setInt } from "../neighbors/access";
import { cut, cutByClasses, cutByMeans, gain } from "./best-cut";
import { columnAt, MIXED, setNode } from "./nodes";
import { SPLITMIX_STEP, scramble } from "./splitmix";

/** Filled in, in this order, by lib/learners/tree-grower.ts. */
@unmanaged class Grower {
  nodeCount: i32;
  valueCount: i32;
  bins: usize;
  rows: i32;
  cols: i32;
  binCounts: usize;
  /** 0 for a target. */
  classes: i32;
  /** Per row an int32 class or a float64 target. */
  answers: usize;
  tries: i32;
  /** Two buffers that the samples of a node and of its children take turns in. */
  samples: usize;
  spare: usize;
  packed: usize;
  nodes: usize;
  values: usize;
  importances: usize;
  order: usize;
  stack: usize;
  tally: usize;
  seen: usize;
  /** Per class: its weight in the node, its place among those present, and the reverse. Then two float32 rows. */
  classWeights: usize;
  classPlaces: usize;
  present: usize;
  totals: usize;
  left: usize;
  pending: i32;
  random: u64;
}

/** A node that waits on the stack. */
@unmanaged class Bud {
  node: i32;
  from: usize;
  to: usize;
  count: i32;
  /** The first so many columns of `order` are constant here. */
  constants: i32;
}

@inline function below(grower: Grower, limit: i32): i32 {
  return scramble((grower.random += SPLITMIX_STEP), limit);
}

/** Draws `draws` of the listed rows with replacement. Lists those never drawn in `unseen`, and returns their number. */
export function plant(grower: Grower, list: usize, count: i32, draws: i32, seed: f64, unseen: usize): i32 {
  grower.random = <u64>seed * 0xd1342543de82ef95;
  const drawn = grower.packed;
  memory.fill(drawn, 0, <usize>count);
  for (let draw = 0; draw < draws; draw++) {
    const at = drawn + <usize>below(grower, count);
    store<u8>(at, load<u8>(at) + 1);
  }
  let size = 0;
  for (let i = 0; i < count; i++) {
    const row = intAt(list, i);
    const weight = <i32>load<u8>(drawn + <usize>i);
    setInt(unseen, i - size, row);
    setInt(grower.samples, 2 * size, row);
    setInt(grower.samples, 2 * size + 1, (grower.classes > 0 ? intAt(grower.answers, row) << 8 : 0) | weight);
    size += <i32>(weight > 0);
  }
  for (let column = 0; column < grower.cols; column++) {
    setInt(grower.order, column, column);
    setDouble(grower.importances, column, 0);
  }
  grower.nodeCount = 1;
  grower.valueCount = 0;
  grower.pending = 0;
  push(grower, 0, grower.samples, grower.spare, size, 0);
  return count - size;
}

/** Grows until about `budget` cells have been read. Returns whether the tree is complete. */
export function growOn(grower: Grower, budget: f64): bool {
  while (grower.pending > 0 && budget > 0) {
    const bud = changetype<Bud>(grower.stack + <usize>(--grower.pending) * offsetof<Bud>());
    budget -= <f64>(bud.count + 16) * <f64>(grower.tries + 2);
    open(grower, bud.node, bud.from, bud.to, bud.count, bud.constants);
  }
  return grower.pending == 0;
}

@inline function push(grower: Grower, node: i32, from: usize, to: usize, count: i32, constants: i32): void {
  const bud = changetype<Bud>(grower.stack + <usize>(grower.pending++) * offsetof<Bud>());
  bud.node = node;
  bud.from = from;
  bud.to = to;
  bud.count = count;
  bud.constants = constants;
}

// How the node at hand is packed for the search.
let total: i64 = 0;
let shift: i64 = 0;
let gainUnit: f64 = 0;
let presentCount = 0;

function open(grower: Grower, node: i32, from: usize, to: usize, count: i32, constants: i32): void {
  const varies = grower.classes > 0 ? packClasses(grower, from, count) : packTargets(grower, from, count);
  if (!varies) return makeLeaf(grower, node, from, count);
  const order = grower.order;
  const stride = <usize>((presentCount + 3) & ~3) << 2;
  let bestGain: f64 = -1;
  let bestTest = 0;
  // As in scikit-learn, a constant column uses up a try, but the search goes on until some column can be cut.
  let constantsUntried = constants;
  let end = grower.cols;
  for (let tried = 0; constants < end && (tried < grower.tries || bestGain < 0); tried++) {
    const place = constants - constantsUntried + below(grower, end - constants + constantsUntried);
    if (place < constants) {
      constantsUntried--;
      continue;
    }
    const column = intAt(order, place);
    const cells = columnAt(grower.bins, column, grower.rows);
    const binCount = intAt(grower.binCounts, column);
    if (presentCount > 2) cutByClasses(from, grower.packed, count, cells, binCount, grower.totals, grower.left, stride, grower.tally, grower.seen);
    else cutByMeans(from, grower.packed, count, cells, binCount, total, shift, grower.tally, grower.seen);
    const other = gain < 0 ? constants++ : --end;
    setInt(order, place, intAt(order, other));
    setInt(order, other, column);
    if (gain > bestGain) {
      bestGain = gain;
      bestTest = (column << 8) | cut;
    }
  }
  if (bestGain < 0) return makeLeaf(grower, node, from, count);

  setDouble(grower.importances, bestTest >> 8, doubleAt(grower.importances, bestTest >> 8) + bestGain * gainUnit);
  const left = partSamples(from, to, count, columnAt(grower.bins, bestTest >> 8, grower.rows), bestTest & 255);
  const child = grower.nodeCount;
  const skip = <usize>left << 3;
  grower.nodeCount += 2;
  setNode(grower.nodes, node, bestTest, child);
  // The smaller side is opened first, which keeps the stack under 32 buds.
  if (2 * left > count) push(grower, child, to, from, left, constants);
  push(grower, child + 1, to + skip, from + skip, count - left, constants);
  if (2 * left <= count) push(grower, child, to, from, left, constants);
}

function partSamples(from: usize, to: usize, count: i32, column: usize, bin: i32): i32 {
  let front = to;
  let back = to + (<usize>(count - 1) << 3);
  for (const end = from + (<usize>count << 3); from < end; from += 8) {
    const sample = load<u64>(from);
    const step = <usize>(((bin - <i32>load<u8>(column + <usize>sample)) >> 31) & 8);
    store<u64>(front, sample);
    store<u64>(back, sample);
    front += 8 - step;
    back -= step;
  }
  return <i32>((front - to) >> 3);
}

/** Deep in a tree few classes are left, and the search spans only those. Returns whether there are several. */
function packClasses(grower: Grower, samples: usize, count: i32): bool {
  const packed = grower.packed;
  const first = intAt(samples, 1) >> 8;
  let highest = first;
  let lowest = first;
  let sum: i64 = 0;
  for (let i = 0; i < count; i++) {
    const info = intAt(samples, 2 * i + 1);
    const label = info >> 8;
    const entry = <i64>(info & 255) * (1 + (<i64>(label != first) << 32));
    store<i64>(packed + (<usize>i << 3), entry);
    sum += entry;
    highest = max(highest, label);
    lowest = min(lowest, label);
  }
  total = sum;
  shift = 32;
  gainUnit = 2;
  presentCount = highest == lowest ? 1 : 2;
  if (highest - lowest > 1) countClasses(grower, samples, count);
  return highest > lowest;
}

function countClasses(grower: Grower, samples: usize, count: i32): void {
  const weights = grower.classWeights;
  presentCount = 0;
  for (let i = 0; i < count; i++) {
    const info = intAt(samples, 2 * i + 1);
    const known = intAt(weights, info >> 8);
    setInt(grower.present, presentCount, info >> 8);
    presentCount += <i32>(known == 0);
    setInt(weights, info >> 8, known + (info & 255));
  }
  v128.store(grower.totals + (<usize>(presentCount & ~3) << 2), f32x4.splat(0));
  for (let place = 0; place < presentCount; place++) {
    const label = intAt(grower.present, place);
    store<f32>(grower.totals + (<usize>place << 2), <f32>intAt(weights, label));
    setInt(grower.classPlaces, label, place << 2);
    setInt(weights, label, 0);
  }
  if (presentCount == 2) return;
  gainUnit = 1;
  for (let i = 0; i < count; i++) {
    const info = intAt(samples, 2 * i + 1);
    store<f32>(grower.packed + (<usize>i << 3), <f32>(info & 255));
    setInt(grower.packed, 2 * i + 1, intAt(grower.classPlaces, info >> 8));
  }
}

/** The node's own range of targets is laid over as many whole numbers as their sum has room for. */
function packTargets(grower: Grower, samples: usize, count: i32): bool {
  let lowest: f64 = Infinity;
  let highest: f64 = -Infinity;
  let weight: i64 = 0;
  for (let i = 0; i < count; i++) {
    const target = doubleAt(grower.answers, intAt(samples, 2 * i));
    setDouble(grower.packed, i, target);
    if (target < lowest) lowest = target;
    if (target > highest) highest = target;
    weight += <i64>intAt(samples, 2 * i + 1);
  }
  if (highest - lowest < 1e-14) return false;
  shift = 64 - clz(weight);
  const step = (highest - lowest) / <f64>(<i64>1 << min<i64>(24, 62 - 2 * shift));
  total = 0;
  for (let i = 0; i < count; i++) {
    const level = <i64><i32>((doubleAt(grower.packed, i) - lowest) / step + 0.5);
    const entry = ((level << shift) + 1) * <i64>intAt(samples, 2 * i + 1);
    store<i64>(grower.packed + (<usize>i << 3), entry);
    total += entry;
  }
  gainUnit = step * step;
  presentCount = 0;
  return true;
}

function makeLeaf(grower: Grower, node: i32, samples: usize, count: i32): void {
  const classes = grower.classes;
  if (classes > 0 && presentCount == 1) return setNode(grower.nodes, node, -2 - (intAt(samples, 1) >> 8), 0);
  const values = grower.values + (<usize>grower.valueCount << 3);
  const width = max(1, classes);
  setNode(grower.nodes, node, MIXED, grower.valueCount);
  grower.valueCount += width;
  for (let k = 0; k < width; k++) setDouble(values, k, 0);
  let weight: f64 = 0;
  for (let i = 0; i < count; i++) {
    const info = intAt(samples, 2 * i + 1);
    const answer = classes > 0 ? 1.0 : doubleAt(grower.answers, intAt(samples, 2 * i));
    setDouble(values, info >> 8, doubleAt(values, info >> 8) + answer * <f64>(info & 255));
    weight += <f64>(info & 255);
  }
  for (let k = 0; k < width; k++) setDouble(values, k, doubleAt(values, k) / weight);
}
