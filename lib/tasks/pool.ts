import { type Endpoint, proxy, type Remote, wrap } from "comlink";
import { messageOf, reviveError } from "../base/errors.ts";
import type { WorkOptions } from "../base/work.ts";
import type { Executor } from "./executor.ts";
import type { ResultOf, Task } from "./task.ts";
import type { TaskHost, TaskReply } from "./task-host.ts";

/** A thread that exposes a TaskHost. */
export interface PoolWorker {
  endpoint: Endpoint;
  terminate(): unknown;
}

/** Starts a worker, and calls `onDeath` if it crashes or exits. */
export type SpawnWorker = (onDeath: (cause: string) => void) => PoolWorker;

interface Job extends WorkOptions {
  task: Task;
  resolve(result: ResultOf<Task>): void;
  reject(error: unknown): void;
}

interface Slot {
  worker: PoolWorker;
  host: Remote<TaskHost>;
  job: Job | null;
  /** The work that its cache has seen. */
  seen: Set<string>;
}

/** How long a cancelled task may take to notice before its worker is replaced, at the cost of its cache. */
const CANCEL_GRACE_MILLISECONDS = 500;

/** Runs tasks on Web Workers or worker_threads, which are started when first needed. */
export class WorkerPool implements Executor {
  private readonly slots = new Set<Slot>();
  private waiting: Job[] = [];

  constructor(
    readonly threads: number,
    private readonly spawn: SpawnWorker,
  ) {}

  run<T extends Task>(task: T, { signal, onProgress }: WorkOptions = {}): Promise<ResultOf<T>> {
    let cancel = (): void => {};
    const result = new Promise<ResultOf<Task>>((resolve, reject) => {
      signal?.throwIfAborted();
      const job = { task, signal, onProgress, resolve, reject };
      cancel = () => this.cancel(job);
      signal?.addEventListener("abort", cancel);
      this.waiting.push(job);
      this.dispatch();
    });
    return result.finally(() => signal?.removeEventListener("abort", cancel)) as Promise<ResultOf<T>>;
  }

  async close(): Promise<void> {
    const closed = new Error("The workers were shut down.");
    for (const job of this.waiting.splice(0)) job.reject(closed);
    await Promise.all([...this.slots].map((slot) => this.retire(slot, closed)));
  }

  /** A task waits for the worker that has its leading steps cached; any other goes to the first one free. */
  private dispatch(): void {
    for (let place = 0; place < this.waiting.length; place++) {
      const slots = [...this.slots];
      const free = slots.find((slot) => !slot.job);
      if (!free && slots.length >= this.threads) return;
      const job = this.waiting[place];
      const owner = slots.find((slot) => slot.seen.has(affinityOf(job.task)));
      if (owner?.job || job.signal?.aborted) continue;
      this.waiting.splice(place--, 1);
      try {
        this.start(owner ?? free ?? this.addSlot(), job);
      } catch (error) {
        job.reject(new Error(`A worker could not be started: ${messageOf(error)}`));
      }
    }
  }

  private addSlot(): Slot {
    const worker = this.spawn((cause) => {
      void this.retire(slot, new Error(`A worker stopped unexpectedly (${cause}). Run again, or try fewer rows.`));
    });
    const slot: Slot = { worker, host: wrap<TaskHost>(worker.endpoint), job: null, seen: new Set() };
    void slot.host.watch(proxy((fraction: number) => slot.job?.onProgress?.(fraction)));
    this.slots.add(slot);
    return slot;
  }

  private start(slot: Slot, job: Job): void {
    slot.job = job;
    if (job.task.steps.length > 0) slot.seen.add(affinityOf(job.task));
    const settle = (reply: TaskReply): void => {
      slot.job = null;
      if ("error" in reply) job.reject(reviveError(reply.error));
      else job.resolve(reply.result);
      this.dispatch();
    };
    slot.host.run(job.task).then(settle, (error) => this.retire(slot, error));
  }

  private cancel(job: Job): void {
    job.reject(job.signal?.reason);
    this.waiting = this.waiting.filter((other) => other !== job);
    const slot = [...this.slots].find((candidate) => candidate.job === job);
    if (!slot) return;
    void slot.host.cancel();
    setTimeout(() => slot.job === job && this.retire(slot, job.signal?.reason), CANCEL_GRACE_MILLISECONDS);
  }

  private async retire(slot: Slot, error: unknown): Promise<void> {
    if (!this.slots.delete(slot)) return;
    slot.job?.reject(error);
    slot.job = null;
    this.dispatch();
    await slot.worker.terminate();
  }
}

/** The rows, and the steps up to the first that is more than scaling. */
function affinityOf({ key, seed, steps }: Task): string {
  const costly = steps.findIndex(({ method }) => method !== "minmax" && method !== "zscore");
  const leading = steps.slice(0, costly + 1).map(({ method, params }) => [method, params]);
  return `${key} ${seed} ${JSON.stringify(leading)}`;
}
