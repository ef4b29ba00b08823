// What the automatic search reports. All of it is plain JSON, and this file has types only.
import type { ReduceSummary } from "../reduce.ts";

/** A pipeline that the search tried. Its figures are means over the search's own folds, and flatter the winner. */
export interface AutoCandidate {
  pipeline: string;
  accuracy: number;
  /** The points of accuracy lost against all rows on the same folds; negative for a gain. */
  loss: number;
  /** The share of the rows removed, in percent. */
  reduction: number;
  featureReduction: number;
  /** How many folds it ran on. */
  folds: number;
  /** It could not win, and was stopped before its last fold. */
  dropped: boolean;
  /** No other candidate is both smaller and better. */
  pareto: boolean;
}

/** What `pith auto --json` prints. The sizes and steps are those of the winner fitted on all rows. */
export interface AutoSummary extends ReduceSummary {
  pipeline: string;
  /** False where the winner is only the nearest that the search came. */
  goalMet: boolean;
  /** The winner's, in percent, on held-out rows that the search never saw. */
  accuracy: number;
  /** That of `fullPipeline` on the same held-out rows. */
  fullAccuracy: number;
  /** 1-NN on all rows, under the scaling that did best in the search. */
  fullPipeline: string;
  /** What always guessing the largest class gets on the held-out rows. */
  chanceAccuracy: number;
  heldOutRows: number;
  /** In the order tried. */
  candidates: AutoCandidate[];
}
