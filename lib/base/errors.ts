import { type OptionWords, type Remedy, wordNotice } from "./notice.ts";

/** The data cannot be read, or cannot be used as asked. The message names the place and the cause. */
export class DataError extends Error {
  override name = "DataError";
}

/** Its message has the remedy in the library's words. `wordError` gives it in those of another face. */
export class RemediableError extends DataError {
  constructor(
    readonly text: string,
    readonly remedy: Remedy,
  ) {
    super(wordNotice({ text, remedy }));
  }
}

/** The data is sound, but larger than may be held at once. */
export class TooLargeError extends DataError {}

/** A pipeline, option or argument is wrong, whatever the data. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** What is left of an error after it has crossed to another thread or process. */
export interface ErrorRecord {
  name: string;
  message: string;
  /** The place of the pipeline's step that failed. */
  step?: number;
}

export function failedStepOf(error: unknown): number | null {
  return (error as Partial<ErrorRecord> | null | undefined)?.step ?? null;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function wordError(error: unknown, optionWords?: OptionWords): string {
  return error instanceof RemediableError ? wordNotice(error, optionWords) : messageOf(error);
}

export function recordError(error: unknown): ErrorRecord {
  const step = failedStepOf(error);
  return {
    name: error instanceof Error ? error.name : "Error",
    message: messageOf(error),
    ...(step !== null && { step }),
  };
}

export function reviveError({ name, message, step }: ErrorRecord): Error {
  const place = step === undefined ? {} : { step };
  if (name === "DataError") return Object.assign(new DataError(message), place);
  if (name === "UsageError") return Object.assign(new UsageError(message), place);
  return Object.assign(new Error(message), { name });
}

/** Puts a place before the message of one of our own errors. Any other error is returned as it is. */
export function locateError(error: unknown, place: string, step = failedStepOf(error) ?? undefined): unknown {
  const ours = error instanceof DataError || error instanceof UsageError;
  return ours ? reviveError({ name: error.name, message: `${place}: ${error.message}`, step }) : error;
}
