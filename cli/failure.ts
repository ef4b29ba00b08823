import { getSystemErrorMap } from "node:util";
import { CommanderError } from "commander";
import { messageOf, UsageError, wordError } from "../lib/base/errors.ts";
import { Interruption } from "./interruption.ts";
import { flagWords } from "./terminal/flag-words.ts";
import { tell } from "./terminal/messages.ts";

/** Tells the user what went wrong, without a stack trace unless PITH_DEBUG is set, and returns the exit code. */
export function exitCodeFor(error: unknown): number {
  // Commander has already printed its own errors, and reports a printed help page as one too.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Interruption) {
    tell(error.message);
    return error.exitCode;
  }
  tell(`error: ${wordError(error, flagWords)}`);
  if (process.env.PITH_DEBUG) console.error(error);
  return error instanceof UsageError ? 2 : 1;
}

/** "no such file or directory", without the code and system call that Node puts around it. */
export function causeOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}
