// What the automatic search reports. All of it is plain JSON, and this file has types only.
import type { MeasureName } from "../../evaluation/measures.ts";
import type { Noticed } from "../../pipeline/notices.ts";
import type { ReduceSummary } from "../reduce.ts";

/** "model": prototypes and their rule. "training": real rows that another model is trained on. */
export type Purpose = "model" | "training";

/** Why a score is worth nothing: it is no better than guessing, or was bought with a small class. */
export type Fault = "guessing" | "class";

/** "narrow": within the loss by less than its noise. "stopped": not run to the end, as it could not have won. */
export type Standing = "all-rows" | "within" | "narrow" | "too-lossy" | "too-large" | "stopped" | Fault;

/** A pipeline that the search tried. Its figures are means over the search's own folds, and flatter the winner. */
export interface AutoCandidate {
  pipeline: string;
  /** NaN for numeric targets, which is null in JSON. */
  accuracy: number;
  /** The points of the measure lost against the yardstick on the same folds; negative for a gain. */
  loss: number;
  /** The share of the rows removed, in percent. */
  reduction: number;
  featureReduction: number;
  /** How many folds it ran on. */
  folds: number;
  /** It could not win, and was stopped before its last fold. */
  dropped: boolean;
  /** It has no fault, and no other such candidate is both smaller and better. */
  pareto: boolean;
  /** In the search's measure. */
  score: number;
  standing: Standing;
}

/** What the candidates are measured by, on the search's own folds. */
export interface AutoScale {
  measure: MeasureName;
  /** The yardstick's score. */
  full: number;
  guess: number | null;
  /** One point, in the measure's own units. */
  point: number;
}

/** What `pith auto --json` prints. The sizes and steps are those of the winner fitted on all rows. */
export interface AutoSummary extends ReduceSummary, Noticed {
  pipeline: string;
  /** It met the goal in the search and on the held-out rows. Otherwise it is the nearest that the search came. */
  goalMet: boolean;
  /** The winner's, in percent, on held-out rows that the search never saw. Accuracies are NaN for numeric targets. */
  accuracy: number;
  /** That of `fullPipeline` on the same held-out rows. */
  fullAccuracy: number;
  /** The yardstick: the model on all rows that the loss is measured against. */
  fullPipeline: string;
  /** What always guessing the largest class gets on the held-out rows. */
  chanceAccuracy: number;
  heldOutRows: number;
  /** In the order tried. */
  candidates: AutoCandidate[];
  purpose: Purpose;
  measure: MeasureName;
  /** The winner, the yardstick and guessing in that measure, on the held-out rows. */
  score: number;
  fullScore: number;
  /** Null where the measure does not score answers. */
  guessScore: number | null;
  /** From `fullScore` to `score`, in points. */
  loss: number;
  /** Why this candidate was chosen, in whole sentences. */
  reason: string;
}
