import { countKeys, indexOfLargest, sequence } from "../../base/indices.ts";
import type { Work } from "../../base/work.ts";
import { columnOf, type Matrix, matrixOf } from "../../data/matrix.ts";
import { squaredDistance, squaredDistancesTo } from "../../neighbors/distance.ts";
import type { CanonicalSet } from "../condensing/canonical-set.ts";

const ROWS_BETWEEN_PAUSES = 100_000;

export interface TreeLimits {
  epsilon: number;
  leafSize: number;
  maxNodes: number;
  maxRefs: number;
}

/** A box that has one class throughout, one that lists the rows to compare, or one that is cut in two. */
export type TreeNode =
  | { kind: "resolved"; label: number }
  | { kind: "ambiguous"; rows: Int32Array }
  | { kind: "split"; col: number; cut: number; firstChild: number };

interface Box {
  low: Float64Array;
  high: Float64Array;
}

export interface ChromaticTree {
  /** The root is first. The two children of a split follow each other. */
  nodes: TreeNode[];
  root: Box;
  /** The answer outside the root, where every row is near enough. */
  farLabel: number;
  /** Whether a budget stopped a box from being cut. */
  exhausted: boolean;
  distances: number;
}

/** Halves boxes breadth first until each has few rows that can matter, or rows of one class only. */
export function* buildTree(set: CanonicalSet, limits: TreeLimits): Work<ChromaticTree> {
  const { epsilon, leafSize, maxNodes, maxRefs } = limits;
  const root = rootBox(set, epsilon);
  const nodes: TreeNode[] = [];
  const waiting: ({ box: Box; candidates: Int32Array } | null)[] = [{ box: root, candidates: sequence(set.rows) }];
  let references = set.rows;
  let exhausted = false;
  let distances = 0;
  let paused = 0;
  for (let next = waiting[0]; next; next = waiting[nodes.length]) {
    const { box, candidates } = next;
    waiting[nodes.length] = null;
    references -= candidates.length;
    distances += candidates.length;
    const { possible, needed } = sift(set, box, candidates, epsilon);
    const col = indexOfLargest(box.high.map((high, j) => high - box.low[j]));
    const cut = (box.low[col] + box.high[col]) / 2;
    const worthCutting = needed.length > leafSize && box.low[col] < cut && cut < box.high[col];
    const affordable = waiting.length + 2 <= maxNodes && references + 2 * possible.length <= maxRefs;
    if (needed.every((row) => set.labels[row] === set.labels[needed[0]])) {
      nodes.push({ kind: "resolved", label: set.labels[needed[0]] });
    } else if (worthCutting && affordable) {
      nodes.push({ kind: "split", col, cut, firstChild: waiting.length });
      // The halves inherit every possible row, not just the needed ones, or the error would grow at each level.
      waiting.push({ box: { low: box.low, high: box.high.with(col, cut) }, candidates: possible });
      waiting.push({ box: { low: box.low.with(col, cut), high: box.high }, candidates: possible });
      references += 2 * possible.length;
    } else {
      nodes.push({ kind: "ambiguous", rows: needed });
      references += needed.length;
      exhausted ||= worthCutting;
    }
    if (distances - paused > ROWS_BETWEEN_PAUSES) {
      paused = distances;
      yield nodes.length / (2 * waiting.length - nodes.length + 100);
    }
  }
  const farLabel = indexOfLargest(countKeys(set.labels, set.classCount));
  return { nodes: mergeSiblings(nodes), root, farLabel, exhausted, distances };
}

/** The leaf that holds a query, or null outside the root. */
export function leafOf({ nodes, root }: ChromaticTree, { cols, values }: Matrix, query: number): TreeNode | null {
  const start = query * cols;
  for (let j = 0; j < cols; j++) if (values[start + j] < root.low[j] || values[start + j] > root.high[j]) return null;
  let node = nodes[0];
  while (node.kind === "split") node = nodes[node.firstChild + Number(values[start + node.col] > node.cut)];
  return node;
}

/** From outside this cube, the farthest row is within 1 + epsilon times the distance of the nearest. */
function rootBox(points: Matrix, epsilon: number): Box {
  const centre = Float64Array.from({ length: points.cols }, (_, col) => {
    const column = columnOf(points, col);
    return (column.reduce((a, b) => Math.min(a, b)) + column.reduce((a, b) => Math.max(a, b))) / 2;
  });
  const radius = Math.sqrt(squaredDistancesTo(points, matrixOf([centre]), 0).reduce((a, b) => Math.max(a, b)));
  const halfSide = (radius * (2 + epsilon)) / epsilon;
  return { low: centre.map((middle) => middle - halfSide), high: centre.map((middle) => middle + halfSide) };
}

/**
 * Measures the candidates against the anchor, the one nearest to the middle of the box. `possible` are those that the
 * anchor does not beat in the whole box; `needed` are the anchor and those that beat it somewhere by over 1 + epsilon.
 */
function sift(
  points: Matrix,
  { low, high }: Box,
  candidates: Int32Array,
  epsilon: number,
): { possible: Int32Array; needed: Int32Array } {
  const { cols, values } = points;
  const anchor = nearestOf(points, candidates, { rows: 1, cols, values: low.map((end, j) => (end + high[j]) / 2) }, 0);
  const excess = epsilon * (2 + epsilon);
  const possible: number[] = [];
  const needed: number[] = [];
  for (let at = 0; at < candidates.length; at++) {
    const row = candidates[at];
    // Both tests go column by column to the point of the box that favours the candidate most.
    let lag = 0;
    let stretchedLag = 0;
    for (let j = 0; j < cols; j++) {
      const own = values[row * cols + j];
      const anchors = values[anchor * cols + j];
      const corner = own > anchors ? high[j] : low[j];
      lag += (anchors - own) * (corner - own + (corner - anchors));
      const best = Math.min(high[j], Math.max(low[j], own + (own - anchors) / excess));
      stretchedLag += (anchors - own) * (best - own + (best - anchors)) + excess * (best - own) * (best - own);
    }
    if (lag > 0) continue;
    possible.push(row);
    if (row === anchor || !(stretchedLag >= 0)) needed.push(row);
  }
  return { possible: Int32Array.from(possible), needed: Int32Array.from(needed) };
}

/** The first among equals. */
export function nearestOf(points: Matrix, rows: Int32Array, queries: Matrix, query: number): number {
  let nearest = rows[0];
  let least = Number.POSITIVE_INFINITY;
  for (let at = 0; at < rows.length; at++) {
    const distance = squaredDistance(queries, query, points, rows[at]);
    if (distance < least) {
      nearest = rows[at];
      least = distance;
    }
  }
  return nearest;
}

/** Turns each split whose halves have the same class into a leaf, bottom up, and drops what is no longer reached. */
function mergeSiblings(nodes: TreeNode[]): TreeNode[] {
  for (let at = nodes.length - 1; at >= 0; at--) {
    const node = nodes[at];
    if (node.kind !== "split") continue;
    const [left, right] = [nodes[node.firstChild], nodes[node.firstChild + 1]];
    if (left.kind === "resolved" && right.kind === "resolved" && left.label === right.label) nodes[at] = left;
  }
  const reached = [nodes[0]];
  for (let at = 0; at < reached.length; at++) {
    const node = reached[at];
    if (node.kind !== "split") continue;
    reached[at] = { ...node, firstChild: reached.length };
    reached.push(nodes[node.firstChild], nodes[node.firstChild + 1]);
  }
  return reached;
}
