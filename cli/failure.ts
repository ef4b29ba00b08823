import { CommanderError } from "commander";
import { UsageError, wordError } from "../lib/base/errors.ts";
import { Interruption } from "./interruption.ts";
import { flagWords } from "./terminal/flag-words.ts";
import { tell } from "./terminal/messages.ts";

/** Tells the user what went wrong, without a stack trace unless PITH_DEBUG is set, and returns the exit code. */
export function exitCodeFor(error: unknown): number {
  // Commander has already printed its own errors.
  if (error instanceof CommanderError) return 2;
  if (error instanceof Interruption) {
    tell(error.message);
    return error.exitCode;
  }
  tell(`error: ${wordError(error, flagWords)}`);
  if (process.env.PITH_DEBUG) console.error(error);
  return error instanceof UsageError ? 2 : 1;
}
