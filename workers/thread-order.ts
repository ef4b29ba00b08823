// The page starts the threads of the session worker's pool. In Firefox, a worker started by a worker sometimes never runs.
import type { SpawnWorker } from "../lib/tasks/pool.ts";

export interface ThreadOrder {
  /** For the thread, which talks to the pool directly. */
  work: MessagePort;
  /** The pool ends the thread through it, and hears why it died. */
  life: MessagePort;
}

/** Called in the session worker. */
export const orderThread: SpawnWorker = (onDeath) => {
  const [work, life] = [new MessageChannel(), new MessageChannel()];
  const order: ThreadOrder = { work: work.port2, life: life.port2 };
  postMessage({ order }, { transfer: [order.work, order.life] });
  life.port1.onmessage = ({ data }: MessageEvent<string>) => onDeath(data);
  const terminate = (): void => {
    life.port1.postMessage("end");
    work.port1.close();
  };
  return { endpoint: work.port1, terminate };
};
