import { type Work, within } from "../base/work.ts";
import { columnStatistics, columnVariances } from "../data/column-statistics.ts";
import { constantColumns } from "../data/constant-columns.ts";
import { classCounts, type Dataset } from "../data/dataset.ts";
import { groupMeans } from "../data/group-means.ts";
import { type Matrix, mapCells, pickRows, zeros } from "../data/matrix.ts";
import { largestEigen } from "../linalg/eigen.ts";
import { add, joinColumns, scale, scaleColumns, scaleRows, squaredNorm, subtract } from "../linalg/elementwise.ts";
import { principalAxes } from "../linalg/principal-axes.ts";
import { columnGram, multiply, transposeTimes } from "../linalg/product.ts";
import { labelledRows } from "./labelled-rows.ts";
import { PLOT_TOLERANCE } from "./principal-components.ts";
import type { View } from "./view.ts";

/** Added to the variance within the classes, where each column's whole variance is 1. */
const RIDGE = 1e-3;
const MOST_COLUMNS = 300;
/** With about as many columns as rows any labels can be pulled apart, and the plot would show what is not there. */
const ROWS_PER_COLUMN = 5;

/** Regularised linear discriminant analysis, for data with at least two classes. */
export function* discriminantView(source: Dataset): Work<View> {
  const data = labelledRows(source);
  const statistics = columnStatistics(data);
  const centre = statistics.mean;
  const constant = constantColumns(statistics);
  const factors = columnVariances(data, statistics).map((variance, j) =>
    variance > 0 && !constant[j] ? 1 / Math.sqrt(variance) : 0,
  );
  const standard = mapCells(data, (value, j) => (value - centre[j]) * factors[j]);
  const notices = ["The axes were fitted to these labels, so new rows may separate less well."];

  const width = Math.max(2, Math.min(MOST_COLUMNS, Math.floor(data.rows / ROWS_PER_COLUMN)));
  const leading = data.cols > width ? (yield* within(0, 0.6, principalAxes(standard, width))).vectors : null;
  if (leading) notices.push(`They are found within the first ${width} principal components.`);
  const x = leading ? yield* within(0.6, 0.7, multiply(standard, leading)) : standard;

  const count = Math.min(2, x.cols, classCounts(data).filter((size) => size > 0).length - 1);
  let basis = yield* within(0.7, 0.9, discriminants(x, data, count));
  if (count === 1) basis = joinColumns(basis, yield* within(0.9, 0.9, widestRemaining(x, basis)));
  if (leading) basis = yield* within(0.9, 1, multiply(leading, basis));
  return {
    axes: ["Discriminant 1", count === 2 ? "Discriminant 2" : "Largest remaining spread"],
    notices,
    placement: { rule: "linear", centre, basis: scaleRows(basis, factors) },
  };
}

/** Once the spread within the classes is made round, these are the principal axes of the class means. */
function* discriminants(x: Matrix, { labels, classes }: Dataset, count: number): Work<Matrix> {
  const { means, sizes } = groupMeans(x, labels, classes.length);
  const scatter = yield* within(0, 0.6, columnGram(subtract(x, pickRows(means, labels))));
  const { values, vectors } = yield* within(0.6, 1, largestEigen(scale(scatter, 1 / x.rows)));
  const whitening = scaleColumns(
    vectors,
    values.map((variance) => 1 / Math.sqrt(variance + RIDGE)),
  );
  const whitenedMeans = yield* within(1, 1, multiply(scaleRows(means, sizes.map(Math.sqrt)), whitening));
  const axes = yield* within(1, 1, principalAxes(whitenedMeans, count));
  return yield* within(1, 1, multiply(whitening, axes.vectors));
}

/** Two classes give one discriminant. The second axis shows most of what is uncorrelated with it. */
function* widestRemaining(x: Matrix, first: Matrix): Work<Matrix> {
  if (x.cols === 1) return zeros(1, 1);
  const along = yield* multiply(x, first);
  const slopes = scale(yield* transposeTimes(along, x), 1 / (squaredNorm(along) || 1));
  const { vectors } = yield* principalAxes(subtract(x, yield* multiply(along, slopes)), 1, PLOT_TOLERANCE);
  return add(vectors, first, -(yield* multiply(slopes, vectors)).values[0]);
}
