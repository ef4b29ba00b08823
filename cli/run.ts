// What the commands that compute have in common: their flags, the warnings beforehand, progress and Ctrl-C.
import type { Command } from "commander";
import { sum } from "../lib/base/summaries.ts";
import { formatSeconds } from "../lib/base/wording.ts";
import type { Dataset } from "../lib/data/dataset.ts";
import type { HostOptions, RunOptions } from "../lib/jobs/run-options.ts";
import { estimateSteps } from "../lib/pipeline/estimate.ts";
import { placeOf, type ResolvedStep } from "../lib/pipeline/resolve.ts";
import type { Executor } from "../lib/tasks/executor.ts";
import { anyWholeNumber } from "./flag-values.ts";
import { interruptible } from "./interruption.ts";
import { withRedisPackages } from "./redis/load.ts";
import { tellNotices } from "./terminal/messages.ts";
import { showProgress } from "./terminal/progress.ts";
import { localExecutor, threadsOption } from "./threads.ts";

export interface RunFlags {
  seed: number;
  threads: number;
  json?: boolean;
  redis?: string;
}

const SLOW_SECONDS = 10;

export function addRunFlags(command: Command): Command {
  return command
    .optionsGroup("Running:")
    .option("--json", "print the result as one JSON object")
    .option("--seed <n>", "every random choice follows from it", anyWholeNumber, 0)
    .addOption(threadsOption());
}

/** Says which steps will be slow or are ill suited to the data, and returns the estimate for one fit, in seconds. */
export function forecast(steps: readonly ResolvedStep[], data: Dataset): number {
  const estimates = estimateSteps(steps, data);
  estimates.forEach(({ seconds, warning }, place) => {
    const slow = seconds > SLOW_SECONDS && `It may take about ${formatSeconds(seconds)} on this data.`;
    tellNotices([warning, slow].flatMap((text) => (text ? `${placeOf(steps[place])}: ${text}` : [])));
  });
  return sum(estimates.map(({ seconds }) => seconds));
}

/** Runs a job of the library where the flags say, under a progress bar. */
export function runJob<T>(
  { label, estimatedSeconds }: { label: string; estimatedSeconds: number },
  flags: RunFlags,
  job: (options: RunOptions & HostOptions) => Promise<T>,
): Promise<T> {
  return interruptible(async (signal) => {
    const executor = flags.redis ? await redisExecutor(flags.redis) : localExecutor(flags.threads, estimatedSeconds);
    const line = { label, fraction: 0 };
    const onProgress = (fraction: number): void => {
      line.fraction = fraction;
    };
    try {
      return await showProgress(line, () => job({ seed: flags.seed, executor, signal, onProgress }));
    } finally {
      await executor.close();
    }
  });
}

async function redisExecutor(url: string): Promise<Executor> {
  const { RedisExecutor } = await withRedisPackages(import("./redis/executor.ts"));
  return RedisExecutor.open(url);
}
