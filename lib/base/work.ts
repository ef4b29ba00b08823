/**
 * A long computation that can be paused. It yields the share done so far, from 0 to 1, every few milliseconds;
 * each yield is where progress is reported and where a cancel takes effect.
 */
export type Work<T> = Generator<number | Errand<unknown>, T, unknown>;

/** The other threads of a pool, as one piece of work sees them. */
export interface Crew {
  /** The next ticket. A task and the pieces of it draw from one counter. */
  draw(): Promise<{ ticket: number; idleThreads: number }>;
  /** Has an idle thread do a piece, which is plain data. Null if none is idle. */
  run(piece: unknown): Promise<unknown>;
}

/** Yielded, through `ask`, by work that could use more threads. */
export type Errand<Result> = (crew: Crew) => Promise<Result>;

/** Waits for an errand. Where there is no crew it is not run, and the answer is undefined. */
export function* ask<Result>(errand: Errand<Result>): Work<Result | undefined> {
  return (yield errand) as Result | undefined;
}

export interface WorkOptions {
  signal?: AbortSignal;
  /** Receives the share done, from 0 to 1. It never goes down. */
  onProgress?: (fraction: number) => void;
}

/** Runs `work` as the part of a larger one that spans `from` to `to` of its progress. */
export function within<T>(from: number, to: number, work: Work<T>): Work<T> {
  return mapProgress(work, (fraction) => from + (to - from) * fraction);
}

export function* mapProgress<T>(work: Work<T>, change: (fraction: number) => number): Work<T> {
  try {
    let next = work.next();
    while (!next.done) next = work.next(yield typeof next.value === "number" ? change(next.value) : next.value);
    return next.value;
  } finally {
    abandon(work);
  }
}

/** Runs `work` to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
  }
}

/** Runs `work` in slices, letting timers and messages through in between, so that `signal` can stop it. */
export async function drive<T>(
  work: Work<T>,
  options: WorkOptions & { sliceMilliseconds?: number } = {},
  crew?: Crew,
): Promise<T> {
  const { signal, onProgress, sliceMilliseconds = 25 } = options;
  let done = 0;
  let answer: unknown;
  try {
    for (;;) {
      signal?.throwIfAborted();
      onProgress?.(done);
      const deadline = performance.now() + sliceMilliseconds;
      do {
        signal?.throwIfAborted();
        const next = work.next(answer);
        if (next.done) {
          onProgress?.(1);
          return next.value;
        }
        answer = undefined;
        if (typeof next.value === "function") answer = crew && (await next.value(crew));
        else if (next.value > done) done = Math.min(1, next.value);
      } while (performance.now() < deadline);
      await nextTurn();
    }
  } finally {
    abandon(work);
  }
}

/** Lets an unfinished computation release what it holds. */
function abandon<T>(work: Work<T>): void {
  work.return(undefined as T);
}

/** A message, not a timer: browsers slow timers to one a second in a background tab. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
