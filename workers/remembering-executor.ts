import type { WorkOptions } from "../lib/base/work.ts";
import { hashArrays } from "../lib/data/fingerprint.ts";
import type { Executor } from "../lib/tasks/executor.ts";
import type { ResultOf, Task } from "../lib/tasks/task.ts";

export interface FinishedTask {
  id: string;
  result: unknown;
}

/** Lets a job go on where it stopped: it tells of each task that finishes, and skips those that had finished before. */
export class RememberingExecutor implements Executor {
  readonly threads: number;
  private readonly known: Map<string, unknown>;

  constructor(
    private readonly inner: Executor,
    finished: readonly FinishedTask[],
    private readonly onFinished: (task: FinishedTask) => void,
  ) {
    this.threads = inner.threads;
    this.known = new Map(finished.map(({ id, result }) => [id, result]));
  }

  async run<T extends Task>(task: T, options?: WorkOptions): Promise<ResultOf<T>> {
    const id = idOf(task);
    if (this.known.has(id)) return this.known.get(id) as ResultOf<T>;
    const result = await this.inner.run(task, options);
    this.onFinished({ id, result });
    return result;
  }

  async close(): Promise<void> {}
}

/** All that decides the result. The task's key stands for its data, and another build may compute otherwise. */
function idOf({ data: _, ...task }: Task): string {
  return JSON.stringify([process.env.PITH_BUILD, task], (_, value) =>
    ArrayBuffer.isView(value) ? hashArrays([Float64Array.from(value as Int32Array)]) : value,
  );
}
