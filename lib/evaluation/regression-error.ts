import { mean } from "../base/summaries.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import type { Targets } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";

export interface RegressionError {
  armse: number;
  /** Absent if every target is left out. */
  arrmse?: number;
  /** In percent. Absent for a single test row. */
  r2?: number;
  /** Targets that equal their training mean in every test row, and so have no relative error. */
  leftOut: string[];
}

/** Means over the targets: the root mean squared error, plain and relative to guessing the training mean, and R². */
export function regressionError(
  training: Targets,
  truth: Matrix,
  predicted: Matrix,
  centres = columnStatistics(training).mean,
): RegressionError {
  const testCentres = columnStatistics(truth).mean;
  const targets = training.names.map((name, target) => {
    let error = 0;
    let spread = 0;
    let variation = 0;
    for (let at = target; at < truth.values.length; at += truth.cols) {
      error += (truth.values[at] - predicted.values[at]) ** 2;
      spread += (truth.values[at] - centres[target]) ** 2;
      variation += (truth.values[at] - testCentres[target]) ** 2;
    }
    // A constant target leaves nothing to explain. As in scikit-learn, it scores all or nothing.
    return { name, error, spread, explained: variation > 0 ? 1 - error / variation : Number(error === 0) };
  });
  const relative = targets.filter(({ spread }) => spread > 0).map(({ error, spread }) => Math.sqrt(error / spread));
  return {
    armse: mean(targets.map(({ error }) => Math.sqrt(error / truth.rows))),
    ...(relative.length > 0 && { arrmse: mean(relative) }),
    ...(truth.rows > 1 && { r2: 100 * mean(targets.map(({ explained }) => explained)) }),
    leftOut: targets.filter(({ spread }) => spread === 0).map(({ name }) => name),
  };
}
