import { columnStatistics, columnVariances } from "../data/column-statistics.ts";
import { constantColumns } from "../data/constant-columns.ts";
import { type Matrix, mapCells } from "../data/matrix.ts";

/** Every column less its mean and, if asked, over its standard deviation. A constant column becomes exactly 0. */
export function centreColumns(a: Matrix, standardize = false): Matrix {
  const statistics = columnStatistics(a);
  const { mean, min, max } = statistics;
  if (!standardize) return mapCells(a, (value, j) => value - mean[j]);
  const constant = constantColumns(statistics);
  // Dividing by the range first keeps the squares from overflowing or vanishing.
  const ranged = mapCells(a, (value, j) => (constant[j] ? 0 : (value - mean[j]) / (max[j] - min[j])));
  const deviations = columnVariances(ranged).map(Math.sqrt);
  return mapCells(ranged, (value, j) => (deviations[j] > 0 ? value / deviations[j] : 0), ranged.values);
}

/** Every column stretched to run from 0 to 1. A constant column becomes 0. */
export function stretchColumns(a: Matrix): Matrix {
  const { min, max } = columnStatistics(a);
  const constant = constantColumns({ min, max });
  return mapCells(a, (value, j) => (constant[j] ? 0 : (value - min[j]) / (max[j] - min[j])));
}
