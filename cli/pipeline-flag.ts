import { readFileSync } from "node:fs";
import { InvalidArgumentError } from "commander";
import { locateError, UsageError } from "../lib/base/errors.ts";
import { textOfPipelineFile } from "../lib/pipeline/file-text.ts";
import { claimInput } from "./file-claims.ts";
import { causeOf } from "./system-error.ts";

/** Hands `parse` what -p gives: a pipeline's text, or the contents of the file that it names. */
export function fromPipelineFlag<T>(value: string, parse: (text: string) => T): T {
  // No method has a dot or a slash in its id, so "-p rhc" means the method even beside a file of that name.
  if (!/^[^|={]*[./\\][^|=]*$/.test(value)) return parse(value);
  claimInput(value);
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(value);
  } catch (error) {
    throw new UsageError(`Cannot read the pipeline file ${value}: ${causeOf(error)}.`);
  }
  try {
    return parse(textOfPipelineFile(bytes));
  } catch (error) {
    throw locateError(error, value);
  }
}

export function onlyOnce(value: string, earlier?: string): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError('Only "pith compare" takes several pipelines. Join steps with "|".');
}
