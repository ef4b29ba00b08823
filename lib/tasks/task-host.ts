import { type ErrorRecord, recordError } from "../base/errors.ts";
import { drive } from "../base/work.ts";
import { StageCache } from "../pipeline/stage-cache.ts";
import { perform } from "./perform.ts";
import type { ResultOf, Task } from "./task.ts";

export type TaskReply = { result: ResultOf<Task> } | { error: ErrorRecord };

/** The worker's side of a pool, to be exposed with comlink. It runs one task at a time. */
export class TaskHost {
  private readonly cache = new StageCache();
  private running = new AbortController();
  private onProgress: (fraction: number) => void = () => {};

  /** One listener for all tasks, since each callback passed through comlink costs a message channel. */
  watch(onProgress: (fraction: number) => void): void {
    this.onProgress = onProgress;
  }

  async run(task: Task): Promise<TaskReply> {
    this.running = new AbortController();
    const onProgress = (fraction: number): void => {
      if (fraction > 0 && fraction < 1) this.onProgress(fraction);
    };
    try {
      return { result: await drive(perform(task, this.cache), { signal: this.running.signal, onProgress }) };
    } catch (error) {
      return { error: recordError(error) };
    }
  }

  cancel(): void {
    this.running.abort();
  }
}
