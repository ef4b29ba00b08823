import { messageOf } from "../lib/base/errors.ts";
import { watchWorker } from "./lifeline.ts";
import type { ThreadOrder } from "./thread-order.ts";

/** Called in the page: starts the threads that a session worker orders. The function that it returns ends them all. */
export function supplyThreads(session: Worker): () => void {
  const threads = new Set<Worker>();
  const start = ({ work, life }: ThreadOrder): void => {
    const thread = new Worker(new URL("./task.worker.ts", import.meta.url), { type: "module" });
    threads.add(thread);
    thread.postMessage(work, [work]);
    watchWorker(thread, (cause) => life.postMessage(cause));
    life.onmessage = () => {
      threads.delete(thread);
      thread.terminate();
      life.close();
    };
  };
  session.addEventListener("message", ({ data }: MessageEvent<{ order?: ThreadOrder } | null>) => {
    try {
      if (data?.order) start(data.order);
    } catch (error) {
      data?.order?.life.postMessage(messageOf(error));
    }
  });
  return () => {
    for (const thread of threads) thread.terminate();
  };
}
