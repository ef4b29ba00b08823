import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf, reviveError } from "../../lib/base/errors.ts";
import type { WorkOptions } from "../../lib/base/work.ts";
import { fingerprint } from "../../lib/data/fingerprint.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import type { ResultOf, Task } from "../../lib/tasks/task.ts";
import type { TaskReply } from "../../lib/tasks/task-host.ts";
import { manifest } from "../installation.ts";
import { tellNotice } from "../terminal/messages.ts";
import { addressOf, connect, QUEUE, type Ticket } from "./connection.ts";
import { fieldsOf, RunStore, type StoredTask } from "./run-store.ts";

interface Pending extends Pick<WorkOptions, "onProgress"> {
  resolve(result: ResultOf<Task>): void;
  reject(error: unknown): void;
  /** Its ticket is in the queue, and a worker has taken it. */
  started: boolean;
}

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
  private taskCount = 0;
  /** Sending and withdrawing go one at a time, so that neither can overtake the other. */
  private errands: Promise<void> = Promise.resolve();
  private stopped: Error | null = null;

  static async open(url: string): Promise<RedisExecutor> {
    const redis = await connect(url, { retryStrategy: () => null, commandTimeout: ANSWER_MILLISECONDS });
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

  run<T extends Task>(task: T, { signal, onProgress }: WorkOptions = {}): Promise<ResultOf<T>> {
    const number = this.taskCount++;
    const cancel = (): void => this.pending.get(number)?.reject(signal?.reason);
    const result = new Promise<ResultOf<Task>>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.stopped) throw this.stopped;
      signal?.addEventListener("abort", cancel);
      this.pending.set(number, { resolve, reject, onProgress, started: false });
      this.enqueue(() => this.send(number, task));
    });
    return result.finally(() => {
      signal?.removeEventListener("abort", cancel);
      this.release(number);
    }) as Promise<ResultOf<T>>;
  }

  async close(): Promise<void> {
    this.stop(new Error("The run was closed."));
    this.enqueue(() => this.store.destroy());
    // Nothing reads BullMQ's log of events or its counter, since our tickets bring their own ids.
    this.enqueue(() => this.redis.unlink(this.queue.keys.events, this.queue.keys.id));
    await this.errands;
    await this.queue.close();
    this.redis.disconnect();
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
    await this.queue.add(task.kind, ticket, { jobId: this.jobId(number), removeOnComplete: true, removeOnFail: true });
  }

  /** Takes a settled task out of Redis. A worker that is still on it takes that as a cancel. */
  private release(number: number): void {
    if (!this.pending.delete(number)) return;
    const { task, reply } = fieldsOf(number);
    this.enqueue(() => this.store.remove(task));
    this.enqueue(() => Promise.all([this.store.remove(reply), this.queue.remove(this.jobId(number))]));
  }

  private async watch(): Promise<void> {
    for (let poll = 1; !this.stopped; poll++) {
      await delay(POLL_MILLISECONDS);
      // Found before the replies are collected: a worker replies first, and then its ticket goes.
      const gone = poll % POLLS_PER_CHECKUP === 0 ? await this.checkUp() : [];
      await this.collect();
      for (const { reject } of gone) {
        reject(new Error("A task was lost: each worker that took it died, or Redis had no room for its result."));
      }
    }
  }

  private async collect(): Promise<void> {
    const waiting = [...this.pending];
    if (waiting.length === 0) return;
    const fields = waiting.map(([number]) => fieldsOf(number));
    const values = await this.store.readFields(fields.flatMap(({ progress, reply }) => [progress, reply]));
    for (const [place, [, task]] of waiting.entries()) {
      const [progress, replied] = values.slice(2 * place, 2 * place + 2);
      task.started ||= progress !== null;
      if (progress !== null) task.onProgress?.(Number(progress));
      const reply = replied === null ? undefined : await this.store.read<TaskReply>(fields[place].reply);
      if (reply && "error" in reply) task.reject(reviveError(reply.error));
      else if (reply) task.resolve(reply.result);
    }
  }

  /** Renews the run, and returns the started tasks whose tickets are gone. */
  private async checkUp(): Promise<Pending[]> {
    if (!(await this.store.keepAlive())) throw new Error("the run's data is gone, evicted or expired");
    // Some hosted servers do not list their clients.
    if (this.pending.size > 0 && (await this.queue.getWorkersCount().catch(() => 1)) === 0) {
      tellNotice(`Waiting for a worker. Start one with "pith worker --redis URL" for the Redis at ${this.address}.`);
    }
    const started = [...this.pending].filter(([, task]) => task.started);
    const states = await Promise.all(started.map(([number]) => this.queue.getJobState(this.jobId(number))));
    return started.filter((_, place) => states[place] === "unknown").map(([, task]) => task);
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
    this.stopped ??= reason;
    for (const [number, { reject }] of this.pending) {
      reject(this.stopped);
      this.release(number);
    }
  }
}
