// The two shapes that cancelling takes, outside the slices of `drive`.

/** Runs `work`, and calls `cancel` if the signal fires meanwhile. Nothing starts once it has fired. */
export async function cancellable<T>(
  signal: AbortSignal | undefined,
  cancel: () => void,
  work: () => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  signal?.addEventListener("abort", cancel);
  try {
    return await work();
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
}

export interface Attempt {
  readonly signal: AbortSignal;
  /** Makes `act` do nothing once the attempt is cancelled, so that a late answer cannot overwrite a newer one. */
  whileWanted<Input>(act: (input: Input) => void): (input: Input) => void;
}

/** Work of which only the latest attempt is wanted. */
export class Latest {
  private running: AbortController | undefined;

  /** Cancels the attempt before. */
  start(): Attempt {
    this.cancel();
    this.running = new AbortController();
    const { signal } = this.running;
    return {
      signal,
      whileWanted: (act) => (input) => {
        if (!signal.aborted) act(input);
      },
    };
  }

  cancel(): void {
    this.running?.abort();
  }
}
