// Times one job of ours. Each job has a process of its own, so that its peak memory is its own too.

import { threadPool } from "../cli/threads.ts";
import { messageOf } from "../lib/base/errors.ts";
import { shareMemory } from "../lib/base/shared-memory.ts";
import { finish } from "../lib/base/work.ts";
import { evaluateFold } from "../lib/evaluation/evaluate-fold.ts";
import { splitsOf, stratifiedFolds } from "../lib/evaluation/folds.ts";
import { crossValidate } from "../lib/jobs/cross-validate.ts";
import { multiply } from "../lib/linalg/product.ts";
import { cholesky } from "../lib/linalg/solve.ts";
import { InProcessExecutor } from "../lib/tasks/executor.ts";
import { fitTask } from "../lib/tasks/task.ts";
import { fitted, stepsOf } from "../lib/testing/run.ts";
import { positiveDefinite } from "./matrix-workload.ts";
import { watchMemory } from "./peak-memory.ts";
import { type RunPlan, timeRuns } from "./time-runs.ts";
import { loadWorkload, type Workload } from "./workloads.ts";

export type Job =
  | { kind: "product" | "cholesky"; size: number }
  /** `classify` is the first of five folds: it fits on four fifths of the rows and classifies the rest. */
  | { kind: "fit" | "classify"; data: Workload; pipeline: string }
  | { kind: "fit-on-threads" | "two-fits" | "folds"; data: Workload; pipeline: string; threads: number };

export interface Measured {
  runs: number[];
  peakBytes: number;
  /** How far the peak rose above what the loaded data took. */
  addedBytes?: number;
  rowsOut?: number;
  colsOut?: number;
  accuracy?: number | null;
  certified?: boolean;
  error?: string;
}

const job: Job & RunPlan = JSON.parse(process.argv[2]);
const found: Partial<Measured> = {};
if ("threads" in job) shareMemory();

async function prepare(): Promise<(repetition: number) => unknown> {
  if ("size" in job) {
    const matrix = positiveDefinite(job.size);
    return () => finish(job.kind === "product" ? multiply(matrix, matrix) : cholesky(matrix));
  }
  const data = await loadWorkload(job.data);
  const splits = splitsOf(data.folds ?? stratifiedFolds(data, 5, 0));
  if (!("threads" in job)) {
    return () => {
      if (job.kind === "classify") {
        const { accuracy, steps } = finish(evaluateFold(data, splits[0], stepsOf(job.pipeline), { seed: 0 }));
        return Object.assign(found, { accuracy, colsOut: steps.at(-1)?.featuresOut });
      }
      const { output, reports } = fitted(data, job.pipeline);
      return Object.assign(found, { rowsOut: output.rows, certified: reports.at(-1)?.certificate?.holds });
    };
  }
  const executor = job.threads > 1 ? threadPool(job.threads) : new InProcessExecutor();
  const steps = stepsOf(job.pipeline);
  // A new seed each time keeps the cache of leading steps from answering.
  if (job.kind === "fit-on-threads") return (seed) => executor.run(fitTask(data, steps, seed));
  if (job.kind === "two-fits") {
    return (run) => Promise.all([0, 1].map((copy) => executor.run(fitTask(data, steps, 2 * run + copy))));
  }
  return async (seed) => {
    const { accuracy } = await crossValidate(data, splits, steps, { executor, seed });
    if (seed === 0) found.accuracy = accuracy;
  };
}

const run = await prepare();
const loadingPeak = process.resourceUsage().maxRSS;
const added = watchMemory();
const watched = async (repetition: number): Promise<void> => {
  await run(repetition);
  // A later run would add to the garbage of the first.
  found.addedBytes ??= added();
};
const runs = await timeRuns(watched, job).catch((error: unknown) => {
  found.error = messageOf(error);
  return [];
});
const measured: Measured = {
  ...found,
  runs,
  peakBytes: 1024 * Math.max(loadingPeak, process.resourceUsage().maxRSS),
};
process.stdout.write(JSON.stringify(measured), () => process.exit());
