import { deviation, mean } from "../base/summaries.ts";
import { largestMagnitude } from "../linalg/elementwise.ts";

/** What a model learns: a class per row, or one number in standard units. */
export type Goal =
  { readonly classes: number; readonly answers: Int32Array } | { readonly classes: 0; readonly answers: Float64Array };

/** How many numbers a model gives for a row: a share per class, or the target. */
export function widthOf({ classes }: Pick<Goal, "classes">): number {
  return Math.max(1, classes);
}

export interface StandardTarget {
  goal: Goal;
  restore(standard: number): number;
}

/** With mean 0 and deviation 1, no tolerance has to know the target's units. */
export function standardTarget(target: Float64Array): StandardTarget {
  const unit = largestMagnitude(target) || 1;
  const scaled = target.map((value) => value / unit);
  const centre = mean(scaled);
  const spread = deviation(scaled) || 1;
  return {
    goal: { classes: 0, answers: scaled.map((value) => (value - centre) / spread) },
    restore: (standard) => (standard * spread + centre) * unit,
  };
}
