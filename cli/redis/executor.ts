import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { cancellable } from "../../lib/base/cancellation.ts";
import { messageOf, reviveError } from "../../lib/base/errors.ts";
import type { WorkOptions } from "../../lib/base/work.ts";
import { fingerprint } from "../../lib/data/fingerprint.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import type { ResultOf, Task } from "../../lib/tasks/task.ts";
import { manifest } from "../installation.ts";
import { tellNotice } from "../terminal/messages.ts";
import { addressOf, connect, QUEUE, type Ticket } from "./connection.ts";
import { RENEWAL_MILLISECONDS, renewQueue } from "./lifetime.ts";
import { fieldsOf, RunStore, type StoredReply, type StoredTask } from "./run-store.ts";
import { tidyUp } from "./tidy-up.ts";

interface Pending extends Pick<WorkOptions, "onProgress"> {
  resolve(result: ResultOf<Task> | typeof DROPPED): void;
  reject(error: unknown): void;
  /** Its ticket is in the queue, and a worker has taken it. */
  started: boolean;
}

const DROPPED = Symbol("dropped");
const POLL_MILLISECONDS = 50;
const POLLS_PER_CHECKUP = 40;
const ANSWER_MILLISECONDS = 60_000;

/** Hands tasks to `pith worker` processes. Only tickets go through BullMQ; tasks and replies lie in a RunStore. */
export class RedisExecutor implements Executor {
  /** Unknown, since workers come and go. */
  readonly threads = 1;
  private readonly id = crypto.randomUUID();
  private readonly store: RunStore;
  private readonly queue: Queue<Ticket>;
  private readonly pending = new Map<number, Pending>();
  private readonly storedData = new Set<string>();
  /** The ids of those that may still be in the queue. */
  private readonly tickets = new Set<string>();
  private taskCount = 0;
  /** Sending and withdrawing go one at a time, so that neither can overtake the other. */
  private errands: Promise<void> = Promise.resolve();
  private readonly stopping = new AbortController();
  /** Aborted once it can run no more tasks. A job must end then, and not take that for the failure of one pipeline. */
  readonly stopped = this.stopping.signal;
  private readonly renewals = setInterval(() => this.renew().catch((error) => this.fail(error)), RENEWAL_MILLISECONDS);
  private wasServed = false;

  static async open(url: string, signal: AbortSignal): Promise<RedisExecutor> {
    const redis = await connect(url, { retryStrategy: () => null, commandTimeout: ANSWER_MILLISECONDS }, signal);
    const executor = new RedisExecutor(redis, addressOf(url));
    executor.enqueue(() => executor.store.create());
    executor.watch().catch((error: unknown) => executor.fail(error));
    return executor;
  }

  private constructor(
    private readonly redis: Redis,
    private readonly address: string,
  ) {
    this.store = new RunStore(redis, this.id);
    this.queue = new Queue<Ticket>(QUEUE.name, { connection: redis, prefix: QUEUE.prefix, skipMetasUpdate: true });
    this.queue.on("error", (error) => this.fail(error));
  }

  async run<T extends Task>(task: T, options: WorkOptions = {}): Promise<ResultOf<T>> {
    const result = await this.offer(task, options);
    return result === DROPPED ? this.run(task, options) : (result as ResultOf<T>);
  }

  async close(): Promise<void> {
    this.stop(new Error("The run was closed."));
    await tidyUp(Promise.all([this.store.destroy(), this.errands.then(() => this.leaveQueue())]));
    this.redis.disconnect();
  }

  private offer(task: Task, { signal, onProgress }: WorkOptions): Promise<ResultOf<Task> | typeof DROPPED> {
    const number = this.taskCount++;
    const cancel = (): void => this.pending.get(number)?.reject(signal?.reason);
    const wait = (): Promise<ResultOf<Task> | typeof DROPPED> =>
      new Promise((resolve, reject) => {
        this.stopped.throwIfAborted();
        this.pending.set(number, { resolve, reject, onProgress, started: false });
        this.enqueue(() => this.send(number, task));
      });
    return cancellable(signal, cancel, wait).finally(() => this.release(number));
  }

  private enqueue(errand: () => Promise<unknown>): void {
    this.errands = this.errands.then(errand).then(
      () => {},
      (error: unknown) => this.fail(error),
    );
  }

  private async send(number: number, task: Task): Promise<void> {
    if (!this.pending.has(number)) return;
    const data = `data:${fingerprint(task.data)}`;
    if (!this.storedData.has(data)) await this.store.write(data, task.data);
    this.storedData.add(data);
    await this.store.write(fieldsOf(number).task, { ...task, data } satisfies StoredTask);
    const ticket = { run: this.id, task: number, version: manifest.version };
    const jobId = this.jobId(number);
    await this.queue.add(task.kind, ticket, { jobId, removeOnComplete: true, removeOnFail: true });
    this.tickets.add(jobId);
    await renewQueue(this.redis, this.queue, [jobId]);
  }

  /** Takes a settled task out of Redis. A worker that is still on it takes that as a cancel. */
  private release(number: number): void {
    // A run that has stopped is taken out as a whole.
    if (!this.pending.delete(number) || this.stopped.aborted) return;
    const { task, reply } = fieldsOf(number);
    this.enqueue(async () => {
      if (this.stopped.aborted) return;
      await this.store.remove(task);
      await Promise.all([this.store.remove(reply), this.removeTicket(this.jobId(number))]);
    });
  }

  private async removeTicket(jobId: string): Promise<void> {
    await this.queue.remove(jobId);
    this.tickets.delete(jobId);
  }

  private async leaveQueue(): Promise<void> {
    await Promise.all([...this.tickets].map((jobId) => this.removeTicket(jobId)));
    // Nothing reads BullMQ's log of events or its counter, since our tickets bring their own ids.
    await this.redis.unlink(this.queue.keys.events, this.queue.keys.id);
    await this.queue.close();
  }

  private async renew(): Promise<void> {
    const [isThere] = await Promise.all([
      this.store.keepAlive(),
      renewQueue(this.redis, this.queue, [...this.tickets]),
    ]);
    if (!isThere) throw new Error("the run's data is gone, evicted or expired.");
  }

  private async watch(): Promise<void> {
    for (let poll = 1; !this.stopped.aborted; poll++) {
      await delay(POLL_MILLISECONDS);
      // Found before the replies are collected: a worker replies first, and then its ticket goes.
      const gone = poll % POLLS_PER_CHECKUP === 0 ? await this.checkUp() : [];
      const replied = await this.collect();
      if (gone.some((number) => this.pending.has(number) && !replied.has(number))) {
        throw new Error("a task was lost. Each worker that took it died, or Redis had no room for its result.");
      }
    }
  }

  /** Settles the tasks that have a reply, and returns their numbers. */
  private async collect(): Promise<Set<number>> {
    const settled = new Set<number>();
    const waiting = [...this.pending];
    if (waiting.length === 0) return settled;
    const fields = waiting.map(([number]) => fieldsOf(number));
    const values = await this.store.readFields(fields.flatMap(({ progress, reply }) => [progress, reply]));
    for (const [place, [number, task]] of waiting.entries()) {
      const [progress, replied] = values.slice(2 * place, 2 * place + 2);
      task.started ||= progress !== null;
      this.wasServed ||= task.started;
      if (progress !== null) task.onProgress?.(Number(progress));
      const reply = replied === null ? undefined : await this.store.read<StoredReply>(fields[place].reply);
      if (!reply) continue;
      if ("fatal" in reply) throw new Error(reply.fatal);
      settled.add(number);
      if ("error" in reply) task.reject(reviveError(reply.error));
      else task.resolve("dropped" in reply ? DROPPED : reply.result);
    }
    return settled;
  }

  /** Says what the run is waiting for, and returns the started tasks whose tickets are gone. */
  private async checkUp(): Promise<number[]> {
    if (this.pending.size > 0) await this.explainWait();
    const started = [...this.pending].filter(([, task]) => task.started).map(([number]) => number);
    const states = await Promise.all(started.map((number) => this.queue.getJobState(this.jobId(number))));
    return started.filter((_, place) => states[place] === "unknown");
  }

  private async explainWait(): Promise<void> {
    // Redis lists the clients of all its databases. Some hosted servers list none.
    const workers = await this.queue.getWorkers().catch((): Record<string, string>[] => [{}]);
    if (!workers.some(({ db }) => db === undefined || Number(db) === this.redis.options.db)) {
      tellNotice(`Waiting for a worker. Start one with "pith worker --redis URL" for the Redis at ${this.address}.`);
    } else if (!this.wasServed && (await this.queue.getActive()).some((job) => job?.data.run !== this.id)) {
      tellNotice("Waiting for the workers, which are busy with another run.");
    }
  }

  private jobId(number: number): string {
    return `${this.id}-${number}`;
  }

  private fail(error: unknown): void {
    // Otherwise every step of cleaning up would wait as long again.
    if (/timed out/i.test(messageOf(error))) this.redis.disconnect();
    this.stop(new Error(`The run through Redis at ${this.address} failed: ${messageOf(error)}`));
  }

  private stop(reason: Error): void {
    clearInterval(this.renewals);
    this.stopping.abort(reason);
    for (const { reject } of this.pending.values()) reject(this.stopped.reason);
    this.pending.clear();
  }
}
