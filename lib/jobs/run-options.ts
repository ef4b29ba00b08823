import { UsageError } from "../base/errors.ts";
import type { WorkOptions } from "../base/work.ts";
import type { Executor } from "../tasks/executor.ts";

export interface RunOptions extends WorkOptions {
  /** Every random choice of the run follows from it. Default 0. */
  seed?: number;
}

/** What the command line and the workbench pass on top of the library's options. */
export interface HostOptions {
  /** Where the tasks run. By default, on the calling thread. */
  executor?: Executor;
}

export function seedOf({ seed = 0 }: RunOptions): number {
  if (!Number.isSafeInteger(seed)) throw new UsageError(`The seed must be a whole number, not ${seed}.`);
  return seed;
}
