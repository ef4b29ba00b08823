import { WorkerPool } from "../lib/tasks/pool.ts";
import { RationedExecutor } from "./rationed-executor.ts";
import { orderThread } from "./thread-order.ts";

/** Each thread holds a copy of the data, so more of them cost more memory than they save time. */
const MOST_THREADS = 8;
/** For all tasks together, so that a large table fits into a laptop's tab. */
const MOST_WORKING_BYTES = 1.5e9;

/** The session worker's pool, which runs fits and folds. */
export const executor = new RationedExecutor(
  new WorkerPool(Math.min(MOST_THREADS, navigator.hardwareConcurrency || 2), orderThread),
  MOST_WORKING_BYTES,
);
