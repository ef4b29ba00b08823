import type { WorkOptions } from "../base/work.ts";

/** Runs parts of equal weight at once under one progress figure. The first failure cancels the rest. */
export async function runAll<T>(
  parts: readonly ((options: WorkOptions) => Promise<T>)[],
  { signal, onProgress }: WorkOptions = {},
): Promise<T[]> {
  signal?.throwIfAborted();
  // A signal for each part: Node warns of a leak at the eleventh listener on one.
  const controllers = parts.map(() => new AbortController());
  const abortAll = (reason: unknown = signal?.reason): void => {
    for (const controller of controllers) controller.abort(reason);
  };
  const onAbort = (): void => abortAll();
  const done = new Float64Array(parts.length);
  let total = 0;
  const advance = (part: number, fraction: number): void => {
    if (fraction <= done[part]) return;
    total += fraction - done[part];
    done[part] = fraction;
    onProgress?.(Math.min(1, total / parts.length));
  };
  signal?.addEventListener("abort", onAbort);
  try {
    return await Promise.all(
      parts.map(async (run, part) => {
        const result = await run({
          signal: controllers[part].signal,
          onProgress: (fraction) => advance(part, fraction),
        });
        advance(part, 1);
        return result;
      }),
    );
  } catch (error) {
    abortAll(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}
