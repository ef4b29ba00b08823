import { constants } from "node:os";

/** Ctrl-C, `kill`, and a terminal that is closed. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

type StopSignal = (typeof STOP_SIGNALS)[number];

/** One Ctrl-C arrives twice where a parent process, such as npx, passes it on as well. */
const ECHO_MILLISECONDS = 500;

export class Interruption extends Error {
  readonly exitCode: number;

  constructor(signal: StopSignal) {
    super("Stopped.");
    this.exitCode = 128 + constants.signals[signal];
  }
}

/**
 * Turns the first Ctrl-C during `work` into an abort, so that it can clean up. A second one, and any outside this
 * function, ends the process at once.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stopListening = listen((signal) => {
    controller.abort(new Interruption(signal));
    setTimeout(stopListening, ECHO_MILLISECONDS).unref();
  });
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.reason ?? error;
  } finally {
    if (!controller.signal.aborted) stopListening();
  }
}

/** From now on a signal runs `cleanUp` and then takes its course. `process.exit` would wait for a blocked write. */
export function beforeInterruption(cleanUp: () => void): void {
  const stopListening = listen((signal) => {
    cleanUp();
    stopListening();
    process.kill(process.pid, signal);
  });
}

function listen(onSignal: (signal: StopSignal) => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  return () => {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
  };
}
