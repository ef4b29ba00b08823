import { sequence } from "../base/indices.ts";
import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { squaredDistance } from "./distance.ts";
import { nearestEnemies } from "./search.ts";

const LEAF_ROWS = 16;
/** With more columns a plain k-d tree prunes so little that the exact search is the faster way to an answer. */
const MOST_COLUMNS = 4;
const MIXED = -1;

/**
 * For every row, the squared distance to a row of another class at most 1 + `error` times as far as the nearest one,
 * divided by (1 + `error`)^2. It never exceeds the true squared distance, rounding included.
 */
export function* approximateEnemyDistances(points: Matrix, labels: Int32Array, error: number): Work<Float64Array> {
  const factor = (1 + error) * (1 + error);
  if (points.cols > MOST_COLUMNS || error === 0) {
    return (yield* nearestEnemies(points, labels)).squaredDistances.map((distance) => distance / factor);
  }
  const tree = new ClassTree(points, labels);
  yield* tree.build(1, 0, points.rows);
  const bounds = new Float64Array(points.rows);
  for (let at = 0; at < points.rows; at++) {
    const row = tree.order[at];
    bounds[row] = tree.search(row, factor, Number.POSITIVE_INFINITY, 1, 0, points.rows);
    if (at % 2048 === 2047) yield 0.2 + (0.8 * at) / points.rows;
  }
  return bounds;
}

/** A k-d tree that knows which nodes hold a single class. Node i has the children 2i and 2i + 1, of half its rows each. */
class ClassTree {
  readonly order: Int32Array;
  /** The bounding box of each node. */
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private readonly classOf: Int32Array;

  constructor(
    private readonly points: Matrix,
    private readonly labels: Int32Array,
  ) {
    const nodes = 4 * Math.ceil(points.rows / LEAF_ROWS) + 2;
    this.order = sequence(points.rows);
    this.lows = new Float64Array(nodes * points.cols).fill(Number.POSITIVE_INFINITY);
    this.highs = new Float64Array(nodes * points.cols).fill(Number.NEGATIVE_INFINITY);
    this.classOf = new Int32Array(nodes);
  }

  *build(node: number, start: number, end: number): Work<void> {
    const widest = this.describe(node, start, end);
    if (end - start <= LEAF_ROWS) return;
    const middle = (start + end) >>> 1;
    this.placeMedian(start, end - 1, middle, widest);
    yield* this.build(2 * node, start, middle);
    if (end - start > 20_000) yield (0.2 * middle) / this.points.rows;
    yield* this.build(2 * node + 1, middle, end);
  }

  /** Lowers `bound` by the enemies of `row` in a node that reaches within it. */
  search(row: number, factor: number, bound: number, node: number, start: number, end: number): number {
    const { points, labels, order } = this;
    let lowest = bound;
    if (end - start <= LEAF_ROWS) {
      for (let at = start; at < end; at++) {
        if (labels[order[at]] === labels[row]) continue;
        const lowered = squaredDistance(points, row, points, order[at]) / factor;
        if (lowered < lowest) lowest = lowered;
      }
      return lowest;
    }
    const middle = (start + end) >>> 1;
    const left = this.gapTo(2 * node, row);
    const right = this.gapTo(2 * node + 1, row);
    if (left <= right && left < lowest) lowest = this.search(row, factor, lowest, 2 * node, start, middle);
    if (right < lowest) lowest = this.search(row, factor, lowest, 2 * node + 1, middle, end);
    if (left > right && left < lowest) lowest = this.search(row, factor, lowest, 2 * node, start, middle);
    return lowest;
  }

  /** The squared distance from a row to a node's box; infinite if the node holds none of its enemies. */
  private gapTo(node: number, row: number): number {
    if (this.classOf[node] === this.labels[row]) return Number.POSITIVE_INFINITY;
    const { cols, values } = this.points;
    let total = 0;
    for (let j = 0; j < cols; j++) {
      const value = values[row * cols + j];
      const below = this.lows[node * cols + j] - value;
      const above = value - this.highs[node * cols + j];
      if (below > 0) total += below * below;
      else if (above > 0) total += above * above;
    }
    return total;
  }

  /** Records a node's box and class. Returns the column in which it is widest. */
  private describe(node: number, start: number, end: number): number {
    const { lows, highs, order, labels } = this;
    const { cols, values } = this.points;
    const box = node * cols;
    this.classOf[node] = labels[order[start]];
    for (let at = start; at < end; at++) {
      if (labels[order[at]] !== this.classOf[node]) this.classOf[node] = MIXED;
      for (let j = 0; j < cols; j++) {
        const value = values[order[at] * cols + j];
        if (value < lows[box + j]) lows[box + j] = value;
        if (value > highs[box + j]) highs[box + j] = value;
      }
    }
    let widest = 0;
    for (let j = 1; j < cols; j++) {
      if (highs[box + j] - lows[box + j] > highs[box + widest] - lows[box + widest]) widest = j;
    }
    return widest;
  }

  /** Hoare's selection: afterwards no row before `middle` is greater in the column than any from there on. */
  private placeMedian(first: number, last: number, middle: number, col: number): void {
    const { order } = this;
    const { cols, values } = this.points;
    for (let low = first, high = last; low < high; ) {
      const pivot = values[order[middle] * cols + col];
      let up = low;
      let down = high;
      while (up <= down) {
        while (values[order[up] * cols + col] < pivot) up++;
        while (values[order[down] * cols + col] > pivot) down--;
        if (up > down) break;
        const row = order[up];
        order[up++] = order[down];
        order[down--] = row;
      }
      if (down < middle) low = up;
      if (up > middle) high = down;
    }
  }
}
