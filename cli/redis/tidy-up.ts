import { setTimeout as delay } from "node:timers/promises";

const FAREWELL_MILLISECONDS = 2000;

/** Tidying up is a courtesy, since locks and keys expire. It must not hold up an exit when Redis does not answer. */
export async function tidyUp(work: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([work, delay(FAREWELL_MILLISECONDS, null, { signal: done.signal })]).catch(() => {});
  done.abort();
}
