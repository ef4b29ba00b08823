import { drive, type WorkOptions } from "../base/work.ts";
import { StageCache } from "../pipeline/stage-cache.ts";
import { perform } from "./perform.ts";
import type { ResultOf, Task } from "./task.ts";

/** Runs tasks somewhere. Every `run` settles: with the result, the task's error, a cancel, or a worker's death. */
export interface Executor {
  /** How many tasks it runs at once. More may be handed in; they wait their turn. */
  readonly threads: number;
  run<T extends Task>(task: T, options?: WorkOptions): Promise<ResultOf<T>>;
  close(): Promise<void>;
}

/** Runs tasks on the calling thread, one after the other. */
export class InProcessExecutor implements Executor {
  readonly threads = 1;
  private readonly cache = new StageCache();
  private last: Promise<unknown> = Promise.resolve();

  run<T extends Task>(task: T, options?: WorkOptions): Promise<ResultOf<T>> {
    const result = this.last.then(() => drive(perform(task, this.cache), options));
    this.last = result.catch(() => {});
    return result as Promise<ResultOf<T>>;
  }

  async close(): Promise<void> {}
}
