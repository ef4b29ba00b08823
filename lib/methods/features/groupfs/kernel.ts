// A Gaussian kernel in which every point has its own bandwidth: the squared distance to its k-th nearest other point.
import { exp } from "../../../base/portable-math.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { rowSums } from "../../../linalg/elementwise.ts";
import { columnGram } from "../../../linalg/product.ts";

export interface Kernel {
  /** exp(-D_ij / sqrt(h_i h_j)), for squared distances D and bandwidths h. */
  affinities: Matrix;
  /** 1 / sqrt(h) */
  sharpness: Float64Array;
  /** The point that sets each bandwidth. */
  kthNearest: Int32Array;
}

const ROWS_PER_PAUSE = 128;

/** From the Gram matrix of at least two points. `affinities` may be that matrix, to save memory. */
export function* selfTunedKernel(gram: Matrix, k: number, affinities = zeros(gram.rows, gram.rows)): Work<Kernel> {
  const size = gram.rows;
  const squares = diagonalOf(gram);
  const distances = new Float64Array(size);
  const sharpness = new Float64Array(size);
  const kthNearest = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    distancesFrom(gram, squares, i, distances);
    kthNearest[i] = kthSmallest(distances, Math.min(k, size - 1), i);
    sharpness[i] = 1 / Math.sqrt(distances[kthNearest[i]] + 1e-12);
    if (i % ROWS_PER_PAUSE === 0) yield (0.2 * i) / size;
  }
  // Only what lies left of the diagonal is used, and that is still untouched when its row comes.
  for (let i = 0; i < size; i++) {
    distancesFrom(gram, squares, i, distances);
    fillAffinities(affinities, i, distances, sharpness);
    if (i % ROWS_PER_PAUSE === 0) yield 0.2 + (0.8 * i) / size;
  }
  return { affinities, sharpness, kthNearest };
}

/** D^-1/2 W D^-1/2 of the kernel on the columns. It is formed in place, being the largest thing held. */
export function* normalisedColumnGraph(x: Matrix, k: number): Work<Matrix> {
  const graph = yield* within(0, 0.5, columnGram(x));
  yield* within(0.5, 1, selfTunedKernel(graph, k, graph));
  const factors = rowSums(graph).map((degree) => 1 / Math.sqrt(degree));
  for (let i = 0, at = 0; i < x.cols; i++)
    for (let j = 0; j < x.cols; j++) graph.values[at++] *= factors[i] * factors[j];
  return graph;
}

/** From the gradient by the logarithms of the affinities to that by the Gram matrix. The bandwidths move too. */
export function gramGradient(gram: Matrix, { sharpness, kthNearest }: Kernel, byLogAffinity: Matrix): Matrix {
  const size = gram.rows;
  const squares = diagonalOf(gram);
  const distances = new Float64Array(size);
  const byLogBandwidth = new Float64Array(size);
  const gradient = zeros(size, size);
  const { values } = gradient;
  function addByDistance(i: number, j: number, amount: number): void {
    values[i * size + j] -= 2 * amount;
    values[i * size + i] += amount;
    values[j * size + j] += amount;
  }
  for (let i = 0; i < size; i++) {
    distancesFrom(gram, squares, i, distances);
    for (let j = 0; j < size; j++) {
      if (j === i) continue;
      const pull = byLogAffinity.values[i * size + j] * sharpness[i] * sharpness[j];
      addByDistance(i, j, -pull);
      byLogBandwidth[i] += (pull * distances[j]) / 2;
      byLogBandwidth[j] += (pull * distances[j]) / 2;
    }
  }
  for (let i = 0; i < size; i++) addByDistance(i, kthNearest[i], byLogBandwidth[i] * sharpness[i] * sharpness[i]);
  return gradient;
}

function diagonalOf({ rows, values }: Matrix): Float64Array {
  return new Float64Array(rows).map((_, i) => values[i * rows + i]);
}

function distancesFrom({ rows, values }: Matrix, squares: Float64Array, i: number, out: Float64Array): void {
  for (let j = 0; j < rows; j++) out[j] = Math.max(squares[i] + squares[j] - 2 * values[i * rows + j], 0);
}

function fillAffinities({ rows, values }: Matrix, i: number, distances: Float64Array, sharpness: Float64Array): void {
  for (let j = 0; j <= i; j++) {
    const affinity = exp(-distances[j] * sharpness[i] * sharpness[j]);
    values[i * rows + j] = affinity;
    values[j * rows + i] = affinity;
  }
}

/** The index of the k-th smallest value but for `skipped`, the lower index first among equals. */
function kthSmallest(values: Float64Array, k: number, skipped: number): number {
  const smallest: number[] = [];
  for (let j = 0; j < values.length; j++) {
    if (j === skipped || (smallest.length === k && values[j] >= values[smallest[k - 1]])) continue;
    let place = Math.min(smallest.length, k - 1);
    for (; place > 0 && values[smallest[place - 1]] > values[j]; place--) smallest[place] = smallest[place - 1];
    smallest[place] = j;
  }
  return smallest[k - 1];
}
