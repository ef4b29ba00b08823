import { readFileSync } from "node:fs";
import { InvalidArgumentError } from "commander";
import { locateError, UsageError } from "../lib/base/errors.ts";
import { causeOf } from "./failure.ts";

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

export function onlyOnce(value: string, earlier?: string): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError('Only "pith compare" takes several pipelines. Join steps with "|".');
}
