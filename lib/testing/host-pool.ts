import { expose } from "comlink";
import { type MockInstance, onTestFinished, vi } from "vitest";
import { type PoolWorker, WorkerPool } from "../tasks/pool.ts";
import { TaskHost } from "../tasks/task-host.ts";

interface WatchedWorker extends PoolWorker {
  die(cause: string): void;
  help: MockInstance;
}

/** A pool whose workers are hosts on this thread, behind real message channels. It closes with the test. */
export function createPool(
  threads: number,
  adjust?: (host: TaskHost) => void,
): { pool: WorkerPool; workers: WatchedWorker[] } {
  const workers: WatchedWorker[] = [];
  const pool = new WorkerPool(threads, (die) => {
    const { port1, port2 } = new MessageChannel();
    const host = new TaskHost();
    const worker = { die, help: vi.spyOn(host, "help"), endpoint: port1, terminate: vi.fn(() => port1.close()) };
    adjust?.(host);
    expose(host, port2);
    workers.push(worker);
    return worker;
  });
  onTestFinished(() => pool.close());
  return { pool, workers };
}
