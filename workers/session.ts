import { DataError, failedStepOf, RemediableError, recordError, wordError } from "../lib/base/errors.ts";
import { type Api, api } from "./api/index.ts";
import type { Control } from "./control.ts";
import { FAILED_LOAD, isFailedLoad } from "./failed-load.ts";
import { pageWords } from "./page-words.ts";

export type CallEvent = { id: number; progress: number } | { id: number; update: unknown };

const PROGRESS_MILLISECONDS = 80;

/** The worker's side of `ask`. Calls carry all that they depend on, so a new worker can take over from a dead one. */
export class Session {
  private readonly running = new Map<number, AbortController>();
  private onEvent: (event: CallEvent) => void = () => {};

  watch(onEvent: (event: CallEvent) => void): void {
    this.onEvent = onEvent;
  }

  async call(id: number, name: keyof Api, input: unknown): Promise<unknown> {
    const controller = new AbortController();
    let reported = 0;
    const control: Control<unknown> = {
      signal: controller.signal,
      onProgress: (progress) => {
        if (performance.now() - reported < PROGRESS_MILLISECONDS) return;
        reported = performance.now();
        this.onEvent({ id, progress });
      },
      onUpdate: (update) => this.onEvent({ id, update }),
    };
    this.running.set(id, controller);
    try {
      return await (api[name] as (input: unknown, control: Control<unknown>) => unknown)(input, control);
    } catch (error) {
      // Comlink keeps only the name and the message of an Error, and a record whole.
      if (failedStepOf(error) !== null) throw recordError(error);
      if (isFailedLoad(error)) throw new Error(FAILED_LOAD);
      throw error instanceof RemediableError ? new DataError(wordError(error, pageWords)) : error;
    } finally {
      this.running.delete(id);
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.abort();
  }
}
