// Neighbour graphs and their Laplacians. They join the rows of a matrix; transpose it for a graph on the columns.
import { exp } from "../../../base/portable-math.ts";
import { mean } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import { type Matrix, rowOf, rowRange, zeros } from "../../../data/matrix.ts";
import { innerProduct } from "../../../linalg/elementwise.ts";
import {
  forEachEntry,
  mapEntries,
  type SparseMatrix,
  sparseOf,
  sparseRowSums,
  sparseTimes,
} from "../../../linalg/sparse.ts";
import { squaredDistance, squaredDistancesTo } from "../../../neighbors/distance.ts";
import type { NeighborLists } from "../../../neighbors/neighbor-lists.ts";

export const BAND_ROWS = 64;

/** An edge from each row to each of its neighbours. `weights` has one per place in the lists; without them, all are 1. */
export function directedGraph(
  { k, rows }: Pick<NeighborLists, "k" | "rows">,
  size: number,
  weights?: Float64Array,
): SparseMatrix {
  return sparseOf(size, (put) => {
    for (let place = 0; place < rows.length; place++) put(Math.floor(place / k), rows[place], weights?.[place] ?? 1);
  });
}

/** max(S, S') of the directed graph: two rows are joined if either is among the other's neighbours. */
export function neighborGraph(lists: NeighborLists, size: number, weights?: Float64Array): SparseMatrix {
  const directed = directedGraph(lists, size, weights);
  return sparseOf(
    size,
    (put) =>
      forEachEntry(directed, (row, col, weight) => {
        put(row, col, weight);
        put(col, row, weight);
      }),
    Math.max,
  );
}

/** exp(-distance^2 / width) for each place. The width is by default the mean squared distance, and 1 in place of 0. */
export function heatWeights({ squaredDistances }: NeighborLists, width = mean(squaredDistances)): Float64Array {
  return squaredDistances.map((squared) => exp(-squared / (width || 1)));
}

/** The degrees less the weights, of (S + S') / 2. The sum of s_ij |e_i - e_j|^2 is 2 tr(E'L E). */
export function laplacian(graph: SparseMatrix): SparseMatrix {
  return sparseOf(graph.size, (put) => {
    for (let row = 0; row < graph.size; row++) put(row, row, 0);
    forEachEntry(graph, (row, col, weight) => {
      put(row, row, weight / 2);
      put(col, col, weight / 2);
      put(row, col, -weight / 2);
      put(col, row, -weight / 2);
    });
  });
}

/** shift I + factor A */
export function identityPlus(shift: number, factor: number, a: SparseMatrix): SparseMatrix {
  return sparseOf(a.size, (put) => {
    for (let row = 0; row < a.size; row++) put(row, row, shift);
    forEachEntry(a, (row, col, weight) => put(row, col, factor * weight));
  });
}

/** D^-1/2 S D^-1/2 of a symmetric graph, with 0 for an isolated row. The normalised Laplacian is I less this. */
export function normalisedGraph(graph: SparseMatrix): SparseMatrix {
  const factors = sparseRowSums(graph).map((degree) => (degree > 0 ? 1 / Math.sqrt(degree) : 0));
  return mapEntries(graph, (row, col, weight) => factors[row] * weight * factors[col]);
}

/** tr(E'A E) */
export function* quadraticForm(a: SparseMatrix, points: Matrix): Work<number> {
  return innerProduct(points, yield* sparseTimes(a, points));
}

/** The first `k` neighbours of each list. */
export function nearestOf(lists: NeighborLists, k: number): NeighborLists {
  const isKept = (_: number, place: number): boolean => place % lists.k < k;
  return { k, rows: lists.rows.filter(isKept), squaredDistances: lists.squaredDistances.filter(isKept) };
}

/** The same neighbours in the same order, at their distances in another space. */
export function remeasured({ k, rows, squaredDistances }: NeighborLists, points: Matrix): NeighborLists {
  const distanceAt = (_: number, place: number): number =>
    squaredDistance(points, Math.floor(place / k), points, rows[place]);
  return { k, rows, squaredDistances: squaredDistances.map(distanceAt) };
}

/** Visits each row with its squared distances to the rows before it. */
function* forEachPairRun(points: Matrix, visit: (row: number, squared: Float64Array) => void): Work<void> {
  const rowsPerPause = Math.ceil(4e6 / points.values.length);
  for (let row = 0; row < points.rows; row++) {
    visit(row, squaredDistancesTo(rowRange(points, 0, row), points, row));
    if (row % rowsPerPause === 0) yield (row * row) / (points.rows * points.rows);
  }
}

/** The squared distance of every row to every row. */
export function* squaredDistanceMatrix(points: Matrix): Work<Matrix> {
  const distances = zeros(points.rows, points.rows);
  yield* forEachPairRun(points, (row, squared) => {
    rowOf(distances, row).set(squared);
    for (let other = 0; other < row; other++) distances.values[other * points.rows + row] = squared[other];
  });
  return distances;
}

/** The mean distance of every row to every row, itself included. */
export function* meanDistance(points: Matrix): Work<number> {
  let total = 0;
  yield* forEachPairRun(points, (_, squared) => {
    for (let other = 0; other < squared.length; other++) total += Math.sqrt(squared[other]);
  });
  return (2 * total) / (points.rows * points.rows);
}

/** The rows of a dense graph, in bands that stay in the cache and are tall enough for the product to be quick. */
export function bandsOf(size: number): { start: number; end: number }[] {
  return Array.from({ length: Math.ceil(size / BAND_ROWS) }, (_, band) => ({
    start: band * BAND_ROWS,
    end: Math.min(size, (band + 1) * BAND_ROWS),
  }));
}

/** From lists of k + 1 neighbours: how much nearer each of the first k is than the last, in squared distance. */
export function neighborMargins({ k, squaredDistances }: NeighborLists): Float64Array {
  return squaredDistances
    .map((distance, place) => squaredDistances[place - (place % k) + k - 1] - distance)
    .filter((_, place) => place % k < k - 1);
}
