import type { Estimate, Shape } from "../../method.ts";
import { forestSeconds } from "../../models/tree-model.ts";
import { keptCount } from "../../params.ts";
import { searchEffort } from "../soft/candidates.ts";
import { MOST_ROWS_PER_EPOCH } from "../soft/tuning.ts";
import { axesFor } from "./start.ts";
import { MOST_TEACHER_CELLS, madeRowCount, TEACHER_TREES } from "./teaching.ts";

/** The quantiles and the values in use of a larger table are those of a sample. */
export const MOST_SORTED_CELLS = 2e6;

export function estimateDistil(shape: Shape, params: { keep: number; epochs: number; mix: boolean }): Estimate {
  const { rows, cols } = shape;
  const rowsOut = keptCount(params.keep, rows);
  const made = madeRowCount(rows, cols);
  const axes = params.mix ? axesFor(cols) : cols;
  const teacher = forestSeconds({ ...shape, rows: Math.min(rows, MOST_TEACHER_CELLS / cols) }, TEACHER_TREES);
  const visits = params.epochs * Math.min(rows + made, MOST_ROWS_PER_EPOCH);
  const products = cols * (100 + (params.mix ? 3 * axes : 0)) + searchEffort(rowsOut, axes);
  return {
    seconds:
      teacher +
      (rows + made) * cols * 1.2e-7 +
      Math.min(rows * cols, MOST_SORTED_CELLS) * 4e-7 +
      made * 3e-6 +
      visits * (5e-7 + products * 1e-10),
    bytes:
      4 * (rows + 3 * made) * cols + 40 * Math.min(rows * cols, MOST_SORTED_CELLS) + (rows + made) * (8 * axes + 100),
    rowsOut,
    colsOut: axes,
  };
}
