import { columnStatistics } from "./column-statistics.ts";
import { constantColumns } from "./constant-columns.ts";
import type { Dataset } from "./dataset.ts";
import { groupMeans } from "./group-means.ts";
import { mapCells } from "./matrix.ts";

/** Per column, the scatter between the classes over that within them, at most 1e12. Every row needs a label. */
export function fisherScores(data: Dataset): Float64Array {
  const { rows, cols, labels, classes } = data;
  const { mean, min, max } = columnStatistics(data);
  const constant = constantColumns({ min, max });
  // The ratio does not depend on the unit, and in this one no square overflows or vanishes.
  const centred = mapCells(data, (value, j) => (constant[j] ? 0 : (value - mean[j]) / (max[j] - min[j])));
  const { means } = groupMeans(centred, labels, classes.length);
  const between = new Float64Array(cols);
  const within = new Float64Array(cols);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < cols; j++) {
      const classMean = means.values[labels[row] * cols + j];
      between[j] += classMean ** 2;
      within[j] += (centred.values[row * cols + j] - classMean) ** 2;
    }
  }
  return between.map((scatter, j) => (scatter > 0 ? scatter / Math.max(within[j], 1e-12 * scatter) : 0));
}
