import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { DataError, locateError, UsageError } from "../lib/base/errors.ts";
import { causeOf } from "./failure.ts";

export const STANDARD_STREAM = "-";

/** How messages and results name an input. */
export function nameOf(path: string): string {
  return path === STANDARD_STREAM ? "standard input" : basename(path);
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await (path === STANDARD_STREAM ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw new DataError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

/** Hands `parse` what -p gives: a pipeline's text, or the contents of the file that it names. */
export function fromPipelineFlag<T>(value: string, parse: (text: string) => T): T {
  // No method has a dot or a slash in its id, so "-p rhc" means the method even beside a file of that name.
  if (!/^[^|={]*[./\\][^|=]*$/.test(value)) return parse(value);
  let text: string;
  try {
    text = readFileSync(value, "utf8");
  } catch (error) {
    throw new UsageError(`Cannot read the pipeline file ${value}: ${causeOf(error)}.`);
  }
  try {
    return parse(text);
  } catch (error) {
    throw locateError(error, value);
  }
}
