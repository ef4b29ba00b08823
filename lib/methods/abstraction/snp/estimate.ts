import type { Estimate, Shape } from "../../method.ts";
import { keptCount } from "../../params.ts";
import { searchEffort } from "../soft/candidates.ts";
import { MOST_ROWS_PER_EPOCH } from "../soft/tuning.ts";
import { SUBSPACE_AXES, subspacePays } from "./subspace.ts";

export interface Settings {
  keep: number;
  epochs: number;
  inRange: boolean;
}

export const EPOCHS_PER_SEARCH = 3;
/** k-means and the last assignment, in searches. */
const OTHER_SEARCHES = 4;

/** Most wide tables lie near a subspace. One that does not takes longer, in proportion to its width. */
export function estimateSnp({ rows, cols }: Shape, { keep, epochs, inRange }: Settings): Estimate {
  const rowsOut = keptCount(keep, rows);
  const axes = !inRange && subspacePays(rows, cols) ? SUBSPACE_AXES : cols;
  const projecting = axes < cols ? (rows + 20_000) * cols * (5e-9 + axes * 1e-10) : 0;
  const visits = epochs * Math.min(rows, MOST_ROWS_PER_EPOCH);
  const searches = visits / EPOCHS_PER_SEARCH + OTHER_SEARCHES * rows;
  return {
    seconds: projecting + visits * (3e-7 + axes * 4e-9) + searches * searchEffort(rowsOut, axes) * 1e-10,
    bytes: rows * (100 + (axes < cols ? 20 : 6) * axes) + 48 * rowsOut * cols + (axes < cols ? 40_000 * cols : 0),
    rowsOut,
  };
}
