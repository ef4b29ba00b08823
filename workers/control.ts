/** The second argument of every function that the page can call. */
export interface Control<Update = never> {
  signal: AbortSignal;
  /** The share done, from 0 to 1. */
  onProgress(fraction: number): void;
  /** Sends the page a partial result. */
  onUpdate(update: Update): void;
}
