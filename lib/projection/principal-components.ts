import type { Work } from "../base/work.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import { type Matrix, mapCells, zeros } from "../data/matrix.ts";
import { joinColumns, safeUnit, scale, squaredNorm } from "../linalg/elementwise.ts";
import { principalAxes } from "../linalg/principal-axes.ts";
import type { View } from "./view.ts";

/** Far finer than a screen can show. */
export const PLOT_TOLERANCE = 1e-4;

/** The columns are not scaled, so the plot shows the distances that the methods see. */
export function* principalView(data: Matrix): Work<View> {
  const centre = columnStatistics(data).mean;
  const centred = mapCells(data, (value, j) => value - centre[j]);
  const scaled = scale(centred, 1 / safeUnit(centred));
  const { values, vectors } = yield* principalAxes(scaled, 2, PLOT_TOLERANCE);
  const total = squaredNorm(scaled) || 1;
  const explained: [number, number] = [values[0] / total, (values[1] ?? 0) / total];
  const [across, up] = explained.map((share, axis) => `PC ${axis + 1} (${(100 * share).toFixed(1)}% of the variance)`);
  const basis = joinColumns(vectors, zeros(data.cols, 2 - vectors.cols));
  return { axes: [across, up], explained, notices: [], placement: { rule: "linear", centre, basis } };
}
