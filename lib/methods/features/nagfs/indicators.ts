// The cluster indicators F of nagfs, and the graph S that is made from them.
import { countKeys, indicesWhere } from "../../../base/indices.ts";
import { exp, log } from "../../../base/portable-math.ts";
import { sum } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import {
  columnOf,
  type Matrix,
  mapCells,
  pickColumns,
  rowOf,
  rowRange,
  stackRows,
  zeros,
} from "../../../data/matrix.ts";
import {
  add,
  asColumn,
  columnRange,
  joinColumns,
  rowNorms,
  scaleColumns,
  scaleRows,
  transpose,
} from "../../../linalg/elementwise.ts";
import { columnGram, multiply, transposeTimes } from "../../../linalg/product.ts";
import { squaredDistancesTo } from "../../../neighbors/distance.ts";
import { bandsOf } from "../shared/graphs.ts";
import { oneHot } from "../shared/least-squares.ts";
import { multiplicativeStep, splitBySign } from "../shared/multiplicative.ts";

/** All that is needed of S. */
interface IndicatorGraph {
  /** (S + S') F */
  spread: Matrix;
  /** The row sums of S + S'. */
  degrees: Float64Array;
  /** sum s_ij (|f_i - f_j|^2 + 2 beta log s_ij), plus 2 beta n log n, without which it would swamp the stop rule. */
  cost: number;
}

/** One column for each cluster that has a row. */
export function startingIndicators(clusterOf: Int32Array, count: number, offset: number): Matrix {
  const sizes = countKeys(clusterOf, count);
  const filled = indicesWhere(count, (cluster) => sizes[cluster] > 0);
  return withUnitColumns(mapCells(pickColumns(oneHot(clusterOf, count), filled), (value) => value + offset));
}

/** s_ij is exp(-|f_i - f_j|^2 / (2 beta)) over the sum of its row. Only a band of S exists at a time. */
export function* indicatorGraph(indicators: Matrix, beta: number): Work<IndicatorGraph> {
  const { rows, cols } = indicators;
  const withOnes = joinColumns(indicators, asColumn(new Float64Array(rows).fill(1)));
  const forth: Matrix[] = [];
  let back = zeros(rows, cols + 1);
  let cost = 0;
  for (const { start, end } of bandsOf(rows)) {
    const band = zeros(end - start, rows);
    for (let row = start; row < end; row++) {
      const total = softenInPlace(squaredDistancesTo(indicators, indicators, row, rowOf(band, row - start)), beta);
      cost += 2 * beta * log(rows / total);
    }
    forth.push(yield* multiply(band, withOnes));
    back = add(back, yield* transposeTimes(band, rowRange(withOnes, start, end)));
  }
  const bothWays = add(stackRows(forth), back);
  return { spread: columnRange(bothWays, 0, cols), degrees: columnOf(bothWays, cols), cost };
}

/** Turns squared distances into a row of S, and returns the sum that it was divided by. */
function softenInPlace(edges: Float64Array, beta: number): number {
  for (let j = 0; j < edges.length; j++) edges[j] = exp(-edges[j] / (2 * beta));
  const total = sum(edges);
  for (let j = 0; j < edges.length; j++) edges[j] /= total;
  return total;
}

export function* updateIndicators(
  indicators: Matrix,
  predicted: Matrix,
  { spread, degrees }: IndicatorGraph,
  { alpha, nu }: { alpha: number; nu: number },
): Work<Matrix> {
  const { positive, negative } = splitBySign(predicted);
  const { mean } = columnStatistics(indicators);
  const held = mapCells(indicators, (value, j) => nu * value + mean[j]);
  const overlap = yield* multiply(indicators, yield* columnGram(indicators));
  const stiffness = degrees.map((degree) => 1 + alpha * degree);
  const pull = add(add(held, positive), spread, alpha);
  const push = add(add(negative, scaleRows(indicators, stiffness)), overlap, nu);
  return withUnitColumns(multiplicativeStep(indicators, pull, push));
}

function withUnitColumns(indicators: Matrix): Matrix {
  const factors = rowNorms(transpose(indicators)).map((length) => 1 / length);
  return scaleColumns(indicators, factors);
}
