// Nothing of a run stays in Redis for good: it all expires, unless a living client renews it.
import type { QueueBase } from "bullmq";
import type { Redis } from "ioredis";

export const LIFE_MILLISECONDS = 300_000;
export const RENEWAL_MILLISECONDS = 1000;
/** Workers drop the tasks of a client that has renewed nothing for this long. If it was only paused, it sends them again. */
export const SILENCE_MILLISECONDS = 8000;

/** BullMQ gives its keys no end. These are the lists that all runs share, and the given tickets. */
export async function renewQueue(redis: Redis, queue: QueueBase, jobIds: string[] = []): Promise<void> {
  const names = [...jobIds, "wait", "active", "stalled", "marker", "events", "id", "meta"];
  await Promise.all(names.map((name) => redis.pexpire(queue.toKey(name), LIFE_MILLISECONDS)));
}
