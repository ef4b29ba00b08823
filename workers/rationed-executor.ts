import { cancellable } from "../lib/base/cancellation.ts";
import type { WorkOptions } from "../lib/base/work.ts";
import type { Matrix } from "../lib/data/matrix.ts";
import type { Executor } from "../lib/tasks/executor.ts";
import type { ResultOf, Task } from "../lib/tasks/task.ts";

/** A fold copies its rows, and a step works on about twice as much again. */
const COPIES_PER_TASK = 3;

/** Runs only as many tasks at once as fit into `mostBytes`, and always one. Idle threads can still help with its parts. */
export class RationedExecutor implements Executor {
  readonly threads: number;
  private running = 0;
  private waiting: { most: number; start(): void }[] = [];

  constructor(
    private readonly inner: Executor,
    private readonly mostBytes: number,
  ) {
    this.threads = inner.threads;
  }

  /** How many tasks on this data run at once. */
  tasksAtOnce({ values }: Matrix): number {
    return Math.max(1, Math.min(this.threads, Math.floor(this.mostBytes / (COPIES_PER_TASK * values.byteLength))));
  }

  async run<T extends Task>(task: T, options: WorkOptions = {}): Promise<ResultOf<T>> {
    const most = this.tasksAtOnce(task.data);
    if (most === this.threads) return this.inner.run(task, options);
    await this.turn(most, options.signal);
    try {
      return await this.inner.run(task, options);
    } finally {
      this.running--;
      this.admit();
    }
  }

  close(): Promise<void> {
    return this.inner.close();
  }

  private turn(most: number, signal?: AbortSignal): Promise<void> {
    let leave = (): void => {};
    const wait = (): Promise<void> =>
      new Promise((start, reject) => {
        const place = { most, start };
        leave = (): void => {
          this.waiting = this.waiting.filter((other) => other !== place);
          reject(signal?.reason);
        };
        this.waiting.push(place);
        this.admit();
      });
    return cancellable(signal, () => leave(), wait);
  }

  private admit(): void {
    while (this.waiting.length > 0 && this.running < this.waiting[0].most) {
      this.running++;
      this.waiting.shift()?.start();
    }
  }
}
