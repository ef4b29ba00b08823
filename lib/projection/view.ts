import type { Matrix } from "../data/matrix.ts";

/** How a row, its gaps filled, gets its two coordinates. */
export type Placement =
  /** (row - centre) times a basis of two columns. */
  | { rule: "linear"; centre: Float64Array; basis: Matrix }
  | { rule: "columns"; columns: [number, number] }
  /** Among the places of its nearest fitted rows. */
  | { rule: "nearest"; points: Matrix; places: Matrix };

export interface View {
  /** Titles for the horizontal and the vertical axis. */
  axes: [string, string];
  /** For principal components: each axis's share of the variance, from 0 to 1. */
  explained?: [number, number];
  /** What a reader of the plot should know, in whole sentences. */
  notices: string[];
  placement: Placement;
}
