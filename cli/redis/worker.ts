import { once } from "node:events";
import { Worker } from "bullmq";
import { messageOf, recordError } from "../../lib/base/errors.ts";
import { countOf, formatSeconds } from "../../lib/base/wording.ts";
import type { Dataset } from "../../lib/data/dataset.ts";
import { formatPipeline } from "../../lib/pipeline/text.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import type { Task } from "../../lib/tasks/task.ts";
import type { TaskReply } from "../../lib/tasks/task-host.ts";
import { manifest } from "../installation.ts";
import { print, tell } from "../terminal/messages.ts";
import { threadPool } from "../threads.ts";
import { addressOf, connect, QUEUE, type Ticket } from "./connection.ts";
import { fieldsOf, RunStore, type StoredTask } from "./run-store.ts";

const REPORT_MILLISECONDS = 250;

/** A killed worker's task goes to another once its lock has run out. Tasks run on threads, so renewals stay punctual. */
const RECOVERY = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 3 };

/** Takes tasks from the queue until `signal` is aborted. It outlasts a restart of Redis. */
export async function work(url: string, threads: number, signal: AbortSignal): Promise<void> {
  const redis = await connect(url, { maxRetriesPerRequest: null });
  const pool = threadPool(threads);
  const worker = new Worker<Ticket>(
    QUEUE.name,
    ({ data: ticket }) => answer(ticket, new RunStore(redis, ticket.run), pool),
    { connection: redis, prefix: QUEUE.prefix, concurrency: threads, ...RECOVERY },
  );
  let lastTrouble = "";
  worker.on("error", (error) => {
    if (!signal.aborted && messageOf(error) !== lastTrouble) tell(`Redis: ${messageOf(error)}. Trying again.`);
    lastTrouble = messageOf(error);
  });
  print(`Working for the Redis at ${addressOf(url)} on ${countOf(threads, "thread")} (Ctrl-C stops it)`);
  if (!signal.aborted) await once(signal, "abort");
  // Hanging up first keeps the unfinished tasks from being answered, which leaves them to other workers.
  redis.disconnect();
  await Promise.all([worker.close(true), pool.close()]);
}

async function answer(ticket: Ticket, store: RunStore, pool: Executor): Promise<void> {
  const fields = fieldsOf(ticket.task);
  const withdrawn = new AbortController();
  let progress = 0;
  const report = async (): Promise<void> => {
    if (!(await store.writeField(fields.progress, progress, fields.task))) withdrawn.abort();
  };
  const onProgress = (fraction: number): void => {
    progress = fraction;
  };
  await report();
  // The worker's error listener already tells of a lost connection.
  const timer = setInterval(() => report().catch(() => {}), REPORT_MILLISECONDS).unref();
  let reply: TaskReply;
  try {
    const task = await fetchTask(ticket, store);
    if (!task) return;
    const started = performance.now();
    const methods = formatPipeline({ steps: task.steps.map(({ method }) => ({ method })) });
    const title = `${task.kind} ${ticket.task} of run ${ticket.run.slice(0, 8)}`;
    tell(`Started ${title}: ${methods || "knn"} on ${countOf(task.data.rows, "row")}`);
    reply = { result: await pool.run(task, { signal: withdrawn.signal, onProgress }) };
    tell(`Finished ${title} in ${formatSeconds((performance.now() - started) / 1000)}`);
  } catch (error) {
    reply = { error: recordError(error) };
  } finally {
    clearInterval(timer);
  }
  await store.write(fields.reply, reply, fields.task);
}

/** Null if the run has ended meanwhile. */
async function fetchTask(ticket: Ticket, store: RunStore): Promise<Task | null> {
  if (ticket.version !== manifest.version) {
    throw new Error(`A worker runs Pith ${manifest.version} and this is ${ticket.version}. Use one version for all.`);
  }
  const task = await store.read<StoredTask>(fieldsOf(ticket.task).task);
  const data = task && (await store.read<Dataset>(task.data));
  return data ? ({ ...task, data } as Task) : null;
}
