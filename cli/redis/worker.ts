import { once, setMaxListeners } from "node:events";
import { type Job, WaitingError, Worker } from "bullmq";
import { cancellable } from "../../lib/base/cancellation.ts";
import { messageOf, recordError } from "../../lib/base/errors.ts";
import { countOf, formatSeconds } from "../../lib/base/wording.ts";
import type { WorkOptions } from "../../lib/base/work.ts";
import type { Dataset } from "../../lib/data/dataset.ts";
import { formatPipeline } from "../../lib/pipeline/text.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import type { Task } from "../../lib/tasks/task.ts";
import { manifest } from "../installation.ts";
import { print, tell } from "../terminal/messages.ts";
import { threadPool } from "../threads.ts";
import { addressOf, connect, QUEUE, type Ticket } from "./connection.ts";
import { renewQueue } from "./lifetime.ts";
import { fieldsOf, RunStore, type StoredReply, type StoredTask } from "./run-store.ts";
import { tidyUp } from "./tidy-up.ts";

const REPORT_MILLISECONDS = 250;

/** A killed worker's task goes to another once its lock has run out. Tasks run on threads, so renewals stay punctual. */
const RECOVERY = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 3 };

/** For a ticket whose own settings have expired. */
const KEEP_NO_TICKETS = { removeOnComplete: { count: 0 }, removeOnFail: { count: 0 } };

/** Takes tasks from the queue until `signal` is aborted. It outlasts a restart of Redis. */
export async function work(url: string, threads: number, signal: AbortSignal): Promise<void> {
  const redis = await connect(url, { maxRetriesPerRequest: null }, signal);
  const pool = threadPool(threads);
  // Each running task listens to it.
  setMaxListeners(0, signal);
  const take = async (job: Job<Ticket>, token?: string): Promise<void> => {
    if (await answer(job.data, new RunStore(redis, job.data.run), pool, signal)) return;
    // Handed back at once, and not counted among the deaths that fail a task.
    await job.moveToWait(token);
    await renewQueue(redis, worker);
    throw new WaitingError();
  };
  const options = { connection: redis, prefix: QUEUE.prefix, concurrency: threads, ...RECOVERY, ...KEEP_NO_TICKETS };
  const worker: Worker<Ticket> = new Worker(QUEUE.name, take, options);
  let lastTrouble = "";
  const tellTrouble = (error: unknown): void => {
    if (!signal.aborted && messageOf(error) !== lastTrouble) tell(`Redis: ${messageOf(error)}. Trying again.`);
    lastTrouble = messageOf(error);
  };
  worker.on("error", tellTrouble);
  worker.on("completed", () => renewQueue(redis, worker).catch(tellTrouble));
  print(`Working for the Redis at ${addressOf(url)} on ${countOf(threads, "thread")} (Ctrl-C stops it)`);
  if (!signal.aborted) await once(signal, "abort");
  if (redis.status === "ready") await tidyUp(worker.close());
  await pool.close();
}

/** False if this worker was stopped first. */
async function answer(ticket: Ticket, store: RunStore, pool: Executor, stopped: AbortSignal): Promise<boolean> {
  const fields = fieldsOf(ticket.task);
  const unwanted = new AbortController();
  const giveUp = (): void => unwanted.abort();
  let progress = 0;
  const report = async (): Promise<void> => {
    if (!(await store.writeField(fields.progress, progress, fields.task)) || (await store.isAbandoned())) giveUp();
  };
  const onProgress = (fraction: number): void => {
    progress = fraction;
  };
  await report();
  // The worker's error listener already tells of a lost connection.
  const timer = setInterval(() => report().catch(() => {}), REPORT_MILLISECONDS).unref();
  let reply: StoredReply;
  try {
    reply = await cancellable(stopped, giveUp, () =>
      perform(ticket, store, pool, { signal: unwanted.signal, onProgress }),
    );
  } catch (error) {
    if (stopped.aborted) return false;
    reply = unwanted.signal.aborted ? { dropped: true } : { error: recordError(error) };
  } finally {
    clearInterval(timer);
  }
  await store.write(fields.reply, reply, fields.task);
  return true;
}

async function perform(ticket: Ticket, store: RunStore, pool: Executor, options: WorkOptions): Promise<StoredReply> {
  options.signal?.throwIfAborted();
  if (ticket.version !== manifest.version) {
    return { fatal: `a worker runs Pith ${manifest.version} and this is ${ticket.version}. Use one version for all.` };
  }
  const stored = await store.read<StoredTask>(fieldsOf(ticket.task).task);
  const data = stored && (await store.read<Dataset>(stored.data));
  if (!data) return { dropped: true };
  const task = { ...stored, data } as Task;
  const started = performance.now();
  const methods = formatPipeline({ steps: task.steps.map(({ method }) => ({ method })) });
  const title = `${task.kind} ${ticket.task} of run ${ticket.run.slice(0, 8)}`;
  tell(`Started ${title}: ${methods || "knn"} on ${countOf(data.rows, "row")}`);
  try {
    const result = await pool.run(task, options);
    tell(`Finished ${title} in ${formatSeconds((performance.now() - started) / 1000)}`);
    return { result };
  } finally {
    if (options.signal?.aborted) tell(`Gave up ${title}`);
  }
}
