import { resolve } from "node:path";
import type { Command } from "commander";
import { DataError, UsageError } from "../lib/base/errors.ts";

/** Runs a script's command. A mistake in its flags or data ends it with a message, and no stack. */
export async function runProgram(command: Command): Promise<void> {
  try {
    await command.parseAsync();
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof DataError)) throw error;
    console.error(error.message);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

/** npm runs scripts in the package's folder, and a path is meant from where the user typed it. */
export function typedPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}
