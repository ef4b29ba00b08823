import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { Option } from "commander";
import { messageOf } from "../lib/base/errors.ts";
import { countOf } from "../lib/base/wording.ts";
import { type Executor, InProcessExecutor } from "../lib/tasks/executor.ts";
import { type PoolWorker, WorkerPool } from "../lib/tasks/pool.ts";
import { threadsThatFit } from "./address-space.ts";
import { wholeNumber } from "./flag-values.ts";
import { THREAD_SCRIPT } from "./installation.ts";
import { tellNotice } from "./terminal/messages.ts";
import { endpointOf } from "./thread-endpoint.ts";

/** Starting threads and warming up their code takes about as long as this much work. */
const WORTHWHILE_SECONDS = 0.4;

export function threadsOption(): Option {
  return new Option("--threads <n>", "how many threads may work at once")
    .argParser(wholeNumber(1, 1024))
    .default(availableParallelism(), "all cores");
}

/** Runs on worker threads, unless the work is estimated to be over before they would pay off. */
export function localExecutor(threads: number, estimatedSeconds: number): Executor {
  const usable = estimatedSeconds > WORTHWHILE_SECONDS ? usableThreads(threads) : 1;
  return usable > 1 ? threadPool(usable) : new InProcessExecutor();
}

export function usableThreads(wanted: number): number {
  const usable = Math.min(wanted, threadsThatFit());
  if (usable < wanted)
    tellNotice(`The limit on address space (ulimit -v) leaves room for ${countOf(usable, "thread")}.`);
  return usable;
}

export function threadPool(threads: number): Executor {
  return new WorkerPool(threads, startThread);
}

function startThread(onDeath: (cause: string) => void): PoolWorker {
  const worker = new Worker(THREAD_SCRIPT);
  worker.on("error", (error) => onDeath(messageOf(error)));
  worker.on("exit", (code) => onDeath(`exit code ${code}`));
  return { endpoint: endpointOf(worker), terminate: () => worker.terminate() };
}
