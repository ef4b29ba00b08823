import { setTimeout as delay } from "node:timers/promises";
import { Redis, type RedisOptions } from "ioredis";
import { UsageError } from "../../lib/base/errors.ts";
import { causeOf } from "../system-error.ts";

/** Ours and BullMQ's keys all begin with "pith:". */
export const QUEUE = { prefix: "pith", name: "queue" };

const CONNECT_MILLISECONDS = 4000;

/** What goes through the queue. The task itself is in the run's store. */
export interface Ticket {
  run: string;
  task: number;
  /** Of Pith. Another version might give another result. */
  version: string;
}

/** Connects or fails promptly. `options` govern what happens once there has been a connection. */
export async function connect(url: string, options: RedisOptions, signal: AbortSignal): Promise<Redis> {
  const address = addressOf(url);
  const redis = new Redis(url, { ...options, lazyConnect: true, protocol: 2, disconnectTimeout: 100 });
  const refused = new Promise<never>((_, reject) => redis.on("error", reject));
  const silent = delay(CONNECT_MILLISECONDS, null, { ref: false, signal }).then(() =>
    Promise.reject("it does not answer"),
  );
  try {
    await Promise.race([refused, silent, redis.connect().then(() => redis.ping())]);
    return redis;
  } catch (error) {
    redis.disconnect();
    signal.throwIfAborted();
    const cause = causeOf(error instanceof AggregateError ? error.errors[0] : error).replace(/\.$/, "");
    throw new Error(`Cannot reach Redis at ${address}: ${cause}. Check that it is running, and the URL.`);
  }
}

/** The server and its database, without the password that the URL may hold. */
export function addressOf(url: string): string {
  const { protocol, hostname, port, pathname = "" } = URL.canParse(url) ? new URL(url) : ({} as Partial<URL>);
  const database = /^\/[1-9]\d*$/.test(pathname) ? pathname : "";
  if (hostname && (protocol === "redis:" || protocol === "rediss:")) return `${hostname}:${port || 6379}${database}`;
  throw new UsageError("--redis takes a URL such as redis://localhost:6379 or rediss://user:password@host:6380/0.");
}
