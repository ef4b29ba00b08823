import { mean } from "../base/summaries.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import type { Targets } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";

export interface RegressionError {
  armse: number;
  /** Absent if every target is left out. */
  arrmse?: number;
  /** Targets that equal their training mean in every test row, and so have no relative error. */
  leftOut: string[];
}

/** The root mean squared error averaged over the targets, plain and relative to always guessing the training mean. */
export function regressionError(training: Targets, truth: Matrix, predicted: Matrix): RegressionError {
  const centres = columnStatistics(training).mean;
  const targets = training.names.map((name, target) => {
    let error = 0;
    let spread = 0;
    for (let at = target; at < truth.values.length; at += truth.cols) {
      error += (truth.values[at] - predicted.values[at]) ** 2;
      spread += (truth.values[at] - centres[target]) ** 2;
    }
    return { name, error, spread };
  });
  const relative = targets.filter(({ spread }) => spread > 0).map(({ error, spread }) => Math.sqrt(error / spread));
  return {
    armse: mean(targets.map(({ error }) => Math.sqrt(error / truth.rows))),
    ...(relative.length > 0 && { arrmse: mean(relative) }),
    leftOut: targets.filter(({ spread }) => spread === 0).map(({ name }) => name),
  };
}
