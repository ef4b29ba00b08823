// The files that this run reads and writes. Whichever claim comes second is refused if the two clash.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../lib/base/errors.ts";
import { identityOf, statsOf, targetOf } from "./file-identity.ts";

export const STANDARD_STREAM = "-";

interface Output {
  path: string;
  /** A stream is added to, so several results can share it. */
  isStream: boolean;
}

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];

const inputs: { identity: string; path: string; successor?: string }[] = [];
const outputs = new Map<string, Output>();

/** `successor` is the one output that may take this input's place. A folder stands for the files in it. */
export function claimInput(path: string, successor?: string): void {
  if (path !== STANDARD_STREAM && statsOf(path)?.isDirectory()) {
    for (const name of namesIn(path)) claimFile(join(path, name));
  } else claimFile(path, successor);
}

export function claimOutput(output: Output): void {
  const { path, isStream } = output;
  const existing = identityOf(path === STANDARD_STREAM ? STANDARD_OUTPUT : path);
  if (!existing && isStream) return;
  const identity = existing ?? targetOf(path);
  const other = outputs.get(identity);
  if (other && !(isStream && other.isStream)) throw twoResultsError(isStream ? other.path : path);
  outputs.set(identity, output);
  refuseClashes();
}

export function twoResultsError(place: string): UsageError {
  return new UsageError(`Two results would go to ${place}. Name a file for each.`);
}

function claimFile(path: string, successor?: string): void {
  const identity = identityOf(path === STANDARD_STREAM ? STANDARD_INPUT : path);
  if (identity) inputs.push({ identity, path, successor });
  refuseClashes();
}

function refuseClashes(): void {
  for (const { identity, path, successor } of inputs) {
    const output = outputs.get(identity);
    if (!output || (output.path === successor && !output.isStream)) continue;
    const harm = output.isStream
      ? `Writing to ${output.path === STANDARD_STREAM ? "standard output" : output.path} would add to`
      : `Writing ${output.path} would replace`;
    const input = path === STANDARD_STREAM ? "file on standard input" : `input ${path}`;
    throw new UsageError(`${harm} the ${input}. Choose another name.`);
  }
}

/** A folder that cannot be listed is reported when it is read. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith("."));
  } catch {
    return [];
  }
}
