// What the commands that compute have in common: their flags, the warnings beforehand, progress and Ctrl-C.

import type { Command } from "commander";
import { formatSeconds } from "../lib/base/wording.ts";
import type { Dataset } from "../lib/data/dataset.ts";
import { forecastFit } from "../lib/jobs/forecast.ts";
import type { HostOptions, RunOptions } from "../lib/jobs/run-options.ts";
import { isClassifier, placeOf, type ResolvedStep } from "../lib/pipeline/resolve.ts";
import { anyWholeNumber } from "./flag-values.ts";
import { interruptible } from "./interruption.ts";
import type { RedisExecutor } from "./redis/executor.ts";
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

export const SLOW_SECONDS = 10;

export function addRunFlags(command: Command): Command {
  return command
    .optionsGroup("Running:")
    .option("--json", "print the result as one JSON object")
    .option("--seed <n>", "every random choice follows from it", anyWholeNumber, 0)
    .addOption(threadsOption());
}

interface WarningOptions {
  /** Put before each notice. */
  place?: string;
  partitions?: number;
  /** Whether rows are also classified, which takes time even where no step says so. */
  classifies?: boolean;
}

/** Says which steps will be slow or are ill suited to the data, and returns the estimate for one fit, in seconds. */
export function warnBeforeFit(steps: readonly ResolvedStep[], data: Dataset, options: WarningOptions = {}): number {
  const { place = "", partitions, classifies = false } = options;
  const forecast = forecastFit(steps, data, partitions);
  for (const [at, { warning, seconds }] of forecast.steps.entries()) {
    if (isClassifier(steps[at]) && !classifies) continue;
    const slow = seconds > SLOW_SECONDS && `It may take about ${formatSeconds(seconds)} on one thread.`;
    tellNotices([warning, slow].flatMap((text) => (text ? `${place}${placeOf(steps[at])}: ${text}` : [])));
  }
  return classifies ? forecast.fold : forecast.reducing;
}

/** Runs a job of the library where the flags say, under a progress bar. */
export function runJob<T>(
  { label, estimatedSeconds }: { label: string; estimatedSeconds: number },
  flags: RunFlags,
  job: (options: RunOptions & HostOptions) => Promise<T>,
): Promise<T> {
  return interruptible(async (interrupted) => {
    const remote = flags.redis ? await redisExecutor(flags.redis, interrupted) : undefined;
    const executor = remote ?? localExecutor(flags.threads, estimatedSeconds);
    const signal = remote ? AbortSignal.any([interrupted, remote.stopped]) : interrupted;
    try {
      const result = await showProgress(label, ({ onProgress }) =>
        job({ seed: flags.seed, executor, signal, onProgress }),
      );
      signal.throwIfAborted();
      return result;
    } finally {
      await executor.close();
      interrupted.throwIfAborted();
    }
  });
}

async function redisExecutor(url: string, signal: AbortSignal): Promise<RedisExecutor> {
  const { RedisExecutor } = await withRedisPackages(import("./redis/executor.ts"));
  return RedisExecutor.open(url, signal);
}
