import { accessSync, constants } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf, UsageError } from "../lib/base/errors.ts";
import { claimInput, claimOutput, STANDARD_STREAM, twoResultsError } from "./file-claims.ts";
import { identityOf, statsOf, targetOf } from "./file-identity.ts";
import { beforeInterruption } from "./interruption.ts";
import { Replacement } from "./replacement.ts";
import { flushStandardOutput, writeStandardOutput } from "./standard-output.ts";
import { causeOf } from "./system-error.ts";
import { print, printJson, tell, tellNotices } from "./terminal/messages.ts";
import { printableLines } from "./terminal/text.ts";

export interface OutputFile {
  path: string;
  contents: Uint8Array | string;
}

let standardOutputTaken = false;
/** The files that this run has begun to write, and can still take back. */
const unsettled: Replacement[] = [];

/** Refuses, before any work is done, outputs that cannot be written or that would destroy an input or each other. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[], json = false): void {
  const paths = [...outputs, json ? STANDARD_STREAM : undefined].filter((path) => path !== undefined);
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1) throw twoResultsError("standard output");
  for (const path of inputs) claimInput(path);
  for (const path of paths) {
    claimOutput({ path, isStream: isStream(path) });
    if (!isStream(path)) checkWritable(path);
  }
}

/** Streams cannot be taken back, so they are written once the files are drafted, and before any is in its place. */
export async function writeOutputs(outputs: readonly OutputFile[]): Promise<void> {
  const [streams, files] = [true, false].map((wanted) => outputs.filter(({ path }) => isStream(path) === wanted));
  const replacements = files.map(({ path }) => new Replacement(path));
  if (files.length > 0) beforeInterruption(undoOutputs);
  unsettled.push(...replacements);
  for (const [at, { path, contents }] of files.entries()) await explained(path, () => replacements[at].draft(contents));
  for (const stream of streams) await writeStream(stream);
  const placed = new Set<string | undefined>();
  for (const replacement of replacements) {
    const { path, target } = replacement;
    // On a disk that ignores case, two new names show only now that they are one.
    if (placed.has(identityOf(target) ?? target)) throw twoResultsError(path);
    await explained(path, () => replacement.place());
    placed.add(identityOf(target));
  }
  const givenAway = replacements.filter(({ keepsOwner }) => !keepsOwner);
  tellNotices(givenAway.map(({ path }) => `${path} could not keep its owner or group, and now has yours.`));
}

/** Ends a run that went well. Its report is an output too, so the files are final only once that has arrived. */
export async function keepOutputs(): Promise<void> {
  await flushStandardOutput();
  for (const replacement of unsettled.splice(0)) replacement.keep();
}

/** Ends a run that failed: every file is as it was. */
export function undoOutputs(): void {
  for (const replacement of unsettled.splice(0).reverse()) {
    try {
      replacement.undo();
    } catch (error) {
      tell(`error: ${messageOf(error)}`);
    }
  }
}

/** Prints a command's result: as JSON, or for people, and then out of the way of any rows on standard output. */
export function report<Result extends { notices: readonly string[] }>(
  result: Result,
  { json }: { json?: boolean },
  describe: (result: Result) => string[],
): void {
  tellNotices(result.notices);
  if (json) printJson(result);
  else (standardOutputTaken ? tell : print)(...describe(result));
}

async function writeStream({ path, contents }: OutputFile): Promise<void> {
  if (![STANDARD_STREAM, "/dev/stdout", "/dev/fd/1"].includes(path)) {
    return explained(path, () => writeFile(path, contents, { flag: "a" }));
  }
  standardOutputTaken = true;
  writeStandardOutput(process.stdout.isTTY ? printableLines(Buffer.from(contents).toString()) : contents);
  await flushStandardOutput();
}

function checkWritable(path: string): void {
  const target = targetOf(path);
  const stats = statsOf(target);
  if (stats?.isDirectory()) throw new UsageError(`Cannot write ${path}: it is a folder. Name a file in it.`);
  try {
    accessSync(`${dirname(target)}/`, constants.W_OK);
    if (stats) accessSync(target, constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

async function explained(path: string, write: () => Promise<void> | void): Promise<void> {
  try {
    await write();
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

/** Such as standard output, /dev/null, a named pipe or an open descriptor, which a rename would replace. */
function isStream(path: string): boolean {
  if (path === STANDARD_STREAM || /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/\d+)$/.test(path)) return true;
  const stats = statsOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
