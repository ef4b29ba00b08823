import { quantile, sum } from "../lib/base/summaries.ts";

/** Runs are repeated until either limit is reached. */
export interface RunPlan {
  mostRuns: number;
  /** In seconds. */
  budget: number;
  /** Counts the processor time of the process, which other work on the machine hardly changes. Node only. */
  cpuTime?: boolean;
}

export const DEFAULT_PLAN: RunPlan = { mostRuns: 12, budget: 2.5 };

export async function timeRuns(run: (repetition: number) => unknown, plan: RunPlan): Promise<number[]> {
  const now = plan.cpuTime ? cpuSeconds : () => performance.now() / 1000;
  const seconds: number[] = [];
  while (seconds.length < plan.mostRuns && sum(seconds) < plan.budget) {
    const started = now();
    await run(seconds.length);
    seconds.push(now() - started);
  }
  return seconds;
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The first quarter of the runs, at least one, is the warm-up. A run that used up the budget alone stands as it is. */
export function medianSeconds(runs: number[]): number {
  return quantile(runs.length > 1 ? runs.slice(Math.ceil(runs.length / 4)) : runs, 0.5);
}
