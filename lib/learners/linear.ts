// Logistic and ridge regression. Both expect standardised columns.
import { indexOfLargest } from "../base/indices.ts";
import { log } from "../base/portable-math.ts";
import { type Work, within } from "../base/work.ts";
import { columnStatistics, columnVariances } from "../data/column-statistics.ts";
import { type Matrix, mapCells, zeros } from "../data/matrix.ts";
import { Arena, float64At } from "../kernels/heap.ts";
import { logisticKernels } from "../kernels/logistic.ts";
import { asColumn, columnRange, joinColumns, transpose } from "../linalg/elementwise.ts";
import { principalAxes } from "../linalg/principal-axes.ts";
import { multiply, timesTranspose, transposeTimes } from "../linalg/product.ts";
import { type Descent, minimise, type Slope } from "./lbfgs.ts";
import { softmaxRows } from "./softmax.ts";

const PRODUCTS_PER_PAUSE = 4e6;
const RIDGE_PENALTIES = [0.1, 1, 10, 100, 1000];

/** A row per output: a weight for each column, and then the intercept. */
export type Lines = Matrix;

/** Gives the columns of `rows` mean 0 and deviation 1, and does the same to any later rows. */
export function standardiser(rows: Matrix): (rows: Matrix) => Matrix {
  const { mean, min, max } = columnStatistics(rows);
  // Dividing by the range first keeps the squares from overflowing. A range within rounding is none.
  const ranges = max.map((top, j) => (top - min[j] > 1e-14 * Math.abs(mean[j]) ? top - min[j] : Infinity));
  const variances = columnVariances(mapCells(rows, (value, j) => (value - mean[j]) / ranges[j]));
  const spreads = ranges.map((range, j) => range * (Math.sqrt(variances[j]) || 1));
  return (later) => mapCells(later, (value, j) => (value - mean[j]) / spreads[j]);
}

export interface LogisticOptions extends Partial<Descent> {
  /** The L2 penalty, against the loss summed over the rows. */
  lambda: number;
  start?: Lines;
}

/** Two classes share one line, as in scikit-learn. */
export function* fitLogistic(
  points: Matrix,
  labels: Int32Array,
  classes: number,
  { lambda, start, mostSteps = 1000, tolerance = 1e-6 * points.rows }: LogisticOptions,
): Work<{ lines: Lines; converged: boolean }> {
  using arena = new Arena();
  const { rows, cols } = points;
  const outputs = classes === 2 ? 1 : classes;
  const size = outputs * (cols + 1);
  const [pointsAt, labelsAt] = [arena.copy(points.values), arena.copy(labels)];
  const [weightsAt, gradientAt, out] = [size, size, outputs + 2].map((length) => arena.reserve(8 * length));
  const runRows = Math.ceil(PRODUCTS_PER_PAUSE / (size + 50));

  function* slopeAt(weights: Float64Array): Work<Slope> {
    const pull = weights.map((weight, at) => (at % (cols + 1) === cols ? 0 : lambda * weight));
    let value = pull.reduce((total, part, at) => total + (part * weights[at]) / 2, 0);
    float64At(weightsAt, size).set(weights);
    float64At(gradientAt, size).set(pull);
    for (let first = 0; first < rows; first += runRows) {
      const run = [pointsAt + 8 * first * cols, labelsAt + 4 * first, Math.min(runRows, rows - first)] as const;
      logisticKernels().addLogLoss(...run, cols, classes, outputs, weightsAt, gradientAt, out);
      const [loss, product] = float64At(out, 2);
      value += loss + log(product);
      yield 0;
    }
    return { value, gradient: float64At(gradientAt, size).slice() };
  }

  const { point, converged } = yield* minimise(slopeAt, start?.values ?? new Float64Array(size), {
    mostSteps,
    tolerance,
  });
  return { lines: { rows: outputs, cols: cols + 1, values: point }, converged };
}

export function* askLines(lines: Lines, points: Matrix): Work<Matrix> {
  const products = yield* timesTranspose(points, columnRange(lines, 0, points.cols));
  return mapCells(products, (product, output) => product + lines.values[output * lines.cols + points.cols]);
}

export function* askLogistic(lines: Lines, points: Matrix): Work<Matrix> {
  const scores = yield* askLines(lines, points);
  return softmaxRows(lines.rows === 1 ? joinColumns(zeros(scores.rows, 1), scores) : scores);
}

/** For targets with mean 0. Each gets the penalty with the least leave-one-out error. */
export function* fitRidge(
  points: Matrix,
  targets: readonly Float64Array[],
): Work<{ lines: Lines; penalties: number[] }> {
  const { rows, cols } = points;
  const { values: variances, vectors: axes } = yield* within(0, 0.6, principalAxes(points, Math.min(rows, cols)));
  const turned = yield* within(0.6, 0.9, multiply(points, axes));
  const lines = zeros(targets.length, cols + 1);
  const penalties: number[] = [];
  for (const [output, target] of targets.entries()) {
    const pulls = (yield* within(0.9, 0.9, transposeTimes(turned, asColumn(target)))).values;
    const errors: number[] = [];
    for (const penalty of RIDGE_PENALTIES) {
      const shrinking = variances.map((variance) => 1 / (variance + penalty));
      errors.push(leaveOneOutError(turned, target, pulls, shrinking));
      yield 0.9;
    }
    const penalty = RIDGE_PENALTIES[indexOfLargest(errors.map((error) => -error))];
    const along = asColumn(pulls.map((pull, axis) => pull / (variances[axis] + penalty)));
    lines.values.set(transpose(yield* within(0.9, 0.9, multiply(axes, along))).values, output * (cols + 1));
    penalties.push(penalty);
  }
  return { lines, penalties };
}

function leaveOneOutError(
  { rows, cols, values }: Matrix,
  target: Float64Array,
  pulls: Float64Array,
  shrinking: Float64Array,
): number {
  let total = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    let fitted = 0;
    let leverage = 1 / rows;
    for (let axis = 0; axis < cols; axis++, at++) {
      fitted += values[at] * shrinking[axis] * pulls[axis];
      leverage += values[at] * values[at] * shrinking[axis];
    }
    total += ((target[row] - fitted) / (1 - leverage)) ** 2;
  }
  return total;
}
