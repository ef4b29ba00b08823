import { type Endpoint, proxy, type Remote, wrap } from "comlink";
import { cancellable } from "../base/cancellation.ts";
import { messageOf, reviveError } from "../base/errors.ts";
import type { WorkOptions } from "../base/work.ts";
import { changesOf } from "../pipeline/resolve.ts";
import type { Executor } from "./executor.ts";
import type { ResultOf, Task } from "./task.ts";
import type { Piece, PoolLink, TaskHost, TaskReply } from "./task-host.ts";
import { giveAway, giveCopy, sharedCopy } from "./transfers.ts";

/** A thread that exposes a TaskHost. */
export interface PoolWorker {
  endpoint: Endpoint;
  terminate(): unknown;
}

/** Starts a worker, and calls `onDeath` if it crashes or exits. */
export type SpawnWorker = (onDeath: (cause: string) => void) => PoolWorker;

interface Job extends WorkOptions {
  /** Names the cached steps that it would profit from; null if there are none. */
  affinity: string | null;
  /** Shared by a task and the pieces of it that other workers do. */
  counter: { drawn: number };
  send(host: Remote<TaskHost>): Promise<TaskReply<unknown>>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  worker: PoolWorker;
  host: Remote<TaskHost>;
  job: Job | null;
  /** The work that its cache has seen. */
  seen: Set<string | null>;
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

  run<T extends Task>(task: T, options: WorkOptions = {}): Promise<ResultOf<T>> {
    const { signal, onProgress } = options;
    const send: Job["send"] = (host) => host.run(giveCopy(withSharedCells(task)));
    const order = { send, affinity: affinityOf(task), counter: { drawn: 0 }, signal, onProgress };
    return this.enqueue(order) as Promise<ResultOf<T>>;
  }

  private enqueue(order: Omit<Job, "resolve" | "reject">): Promise<unknown> {
    let job: Job;
    const wait = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        job = { ...order, resolve, reject };
        this.waiting.push(job);
        this.dispatch();
      });
    return cancellable(order.signal, () => this.cancel(job), wait);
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
      const owner = slots.find((slot) => slot.seen.has(job.affinity));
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
    void slot.host.connect(proxy(this.linkFor(slot)));
    this.slots.add(slot);
    return slot;
  }

  private linkFor(slot: Slot): PoolLink {
    const idleThreads = (): number => this.threads - [...this.slots].filter(({ job }) => job).length;
    return {
      progress: (fraction) => slot.job?.onProgress?.(fraction),
      draw: async () => ({
        ticket: slot.job ? slot.job.counter.drawn++ : Number.POSITIVE_INFINITY,
        idleThreads: idleThreads(),
      }),
      run: async (piece) => {
        if (!slot.job || idleThreads() === 0) return null;
        const { counter, signal } = slot.job;
        const send: Job["send"] = (host) => host.help(giveAway(piece as Piece));
        return giveAway(await this.enqueue({ send, affinity: null, counter, signal }));
      },
    };
  }

  private start(slot: Slot, job: Job): void {
    slot.job = job;
    if (job.affinity) slot.seen.add(job.affinity);
    const settle = (reply: TaskReply<unknown>): void => {
      slot.job = null;
      if ("error" in reply) job.reject(reviveError(reply.error));
      else job.resolve(reply.result);
      this.dispatch();
    };
    job.send(slot.host).then(settle, (error) => this.retire(slot, error));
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

/** The folds of a job all read the same cells. A fit or a part is alone with its own. */
function withSharedCells(task: Task): Task {
  return "split" in task ? { ...task, data: { ...task.data, values: sharedCopy(task.data.values) } } : task;
}

/** The rows, and the steps up to the first that is more than scaling. */
function affinityOf({ key, seed, steps }: Task): string | null {
  if (steps.length === 0) return null;
  const costly = steps.findIndex((step) => changesOf(step).columns !== "scaled");
  const leading = steps.slice(0, costly + 1).map(({ method, params }) => [method, params]);
  return `${key} ${seed} ${JSON.stringify(leading)}`;
}
