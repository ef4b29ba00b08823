import { writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { causeOf } from "./system-error.ts";

const DESCRIPTOR = 1;

let lastWrite: Promise<void> = Promise.resolve();
let trouble: NodeJS.ErrnoException | undefined;

/** The one way to standard output. `flushStandardOutput` tells whether it all arrived. */
export function writeStandardOutput(contents: Uint8Array | string): void {
  if (trouble) return;
  const stream: NodeJS.WritableStream = process.stdout;
  if (stream instanceof Socket) {
    lastWrite = new Promise((resolve) => {
      stream.write(contents, (error) => {
        trouble ??= error ?? undefined;
        resolve();
      });
    });
    return;
  }
  try {
    // Node's stream to a file ignores a short write, which is how a full disk first shows.
    writeFileSync(DESCRIPTOR, contents);
  } catch (error) {
    trouble = error as NodeJS.ErrnoException;
  }
}

export async function flushStandardOutput(): Promise<void> {
  await lastWrite;
  // A reader such as `head` may stop early, which is no fault.
  if (trouble && trouble.code !== "EPIPE") {
    throw new Error(`Cannot write to standard output: ${causeOf(trouble)}. What it received is incomplete.`);
  }
}
