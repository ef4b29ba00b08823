// How long a pipeline will take, so that a face can warn or wait before it starts.
import { sum } from "../base/summaries.ts";
import type { Dataset } from "../data/dataset.ts";
import { estimateSteps, type StepEstimate } from "../pipeline/estimate.ts";
import { isClassifier, type ResolvedStep, resolveStep } from "../pipeline/resolve.ts";
import { runsInParts } from "./partitions/fit-in-parts.ts";

/** In seconds on one thread. */
export interface FitForecast {
  steps: StepEstimate[];
  /** One fit of the steps that reduce. */
  reducing: number;
  /** One fold of a comparison: the last step as well, and the baseline's search among all rows. */
  fold: number;
}

export function forecastFit(steps: readonly ResolvedStep[], data: Dataset, partitions = 1): FitForecast {
  const onPart = estimateSteps(steps, { ...data, rows: Math.ceil(data.rows / partitions) });
  const estimates = estimateSteps(steps, data).map((onAll, at) =>
    runsInParts(steps[at]) ? { ...onPart[at], seconds: partitions * onPart[at].seconds } : onAll,
  );
  const [baseline] = estimateSteps([resolveStep({ method: "knn" }, 0)], data);
  return {
    steps: estimates,
    reducing: sum(estimates.map(({ seconds }, at) => (isClassifier(steps[at]) ? 0 : seconds))),
    fold: sum([...estimates, baseline].map(({ seconds }) => seconds)),
  };
}
