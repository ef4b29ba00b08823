import { cancellable } from "../base/cancellation.ts";
import type { WorkOptions } from "../base/work.ts";

/** Runs parts of equal weight at once under one progress figure. The first failure cancels the rest. */
export async function runAll<T>(
  parts: readonly ((options: WorkOptions) => Promise<T>)[],
  { signal, onProgress }: WorkOptions = {},
): Promise<T[]> {
  // A signal for each part: Node warns of a leak at the eleventh listener on one.
  const controllers = parts.map(() => new AbortController());
  const abortAll = (reason: unknown): void => {
    for (const controller of controllers) controller.abort(reason);
  };
  const done = new Float64Array(parts.length);
  let total = 0;
  const advance = (part: number, fraction: number): void => {
    if (fraction <= done[part]) return;
    total += fraction - done[part];
    done[part] = fraction;
    onProgress?.(Math.min(1, total / parts.length));
  };
  const runPart = async (run: (typeof parts)[number], part: number): Promise<T> => {
    const result = await run({ signal: controllers[part].signal, onProgress: (fraction) => advance(part, fraction) });
    advance(part, 1);
    return result;
  };
  try {
    return await cancellable(
      signal,
      () => abortAll(signal?.reason),
      () => Promise.all(parts.map(runPart)),
    );
  } catch (error) {
    abortAll(error);
    throw error;
  }
}
