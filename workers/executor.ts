import { WorkerPool } from "../lib/tasks/pool.ts";
import { orderThread } from "./thread-order.ts";

/** Each thread holds a copy of the data, so more of them cost more memory than they save time. */
const MOST_THREADS = 8;

/** The session worker's pool, which runs fits and folds. */
export const executor = new WorkerPool(Math.min(MOST_THREADS, navigator.hardwareConcurrency || 2), orderThread);
