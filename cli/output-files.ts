import { accessSync, constants, realpathSync, type Stats, statSync } from "node:fs";
import { rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "../lib/base/errors.ts";
import { causeOf } from "./failure.ts";
import { STANDARD_STREAM } from "./input-files.ts";
import { interruptible } from "./interruption.ts";
import { print, printJson, tell, tellNotices } from "./terminal/messages.ts";
import { printableLines } from "./terminal/text.ts";

export interface OutputFile {
  path: string;
  contents: Uint8Array | string;
}

let standardOutputTaken = false;

/** Refuses, before any work is done, outputs that cannot be written or that would destroy an input or each other. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[], json = false): void {
  const read = inputs.filter((path) => path !== STANDARD_STREAM).map(targetOf);
  const written = new Set(json ? [STANDARD_STREAM] : []);
  for (const path of outputs) {
    if (path === undefined || isDevice(path)) continue;
    const target = path === STANDARD_STREAM ? path : targetOf(path);
    if (read.includes(target)) throw new UsageError(`Writing ${path} would replace the input. Choose another name.`);
    if (written.has(target)) {
      throw new UsageError(
        `Two results would go to ${target === path ? "standard output" : path}. Name a file for each.`,
      );
    }
    written.add(target);
    if (path !== STANDARD_STREAM) checkWritable(path, target);
  }
}

/** Each file is written beside its place and then renamed, so it appears whole or not at all. */
export async function writeOutputs(files: readonly OutputFile[]): Promise<void> {
  const isStream = ({ path }: OutputFile): boolean => path === STANDARD_STREAM || isDevice(path);
  const drafts = files.flatMap((file) => (isStream(file) ? [] : draftOf(file)));
  await interruptible(async (signal) => {
    try {
      for (const { path, draft, contents } of drafts) {
        await explained(path, writeFile(draft, contents, { signal, flush: true, mode: statsOf(path)?.mode }));
      }
      for (const { path, draft, target } of drafts) await explained(path, rename(draft, target));
    } finally {
      await Promise.allSettled(drafts.map(({ draft }) => rm(draft)));
    }
  });
  for (const { path, contents } of files.filter(isStream)) {
    standardOutputTaken ||= path === STANDARD_STREAM || path === "/dev/stdout";
    if (path !== STANDARD_STREAM) await explained(path, writeFile(path, contents, { flag: "a" }));
    else process.stdout.write(process.stdout.isTTY ? printableLines(Buffer.from(contents).toString()) : contents);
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

function draftOf(file: OutputFile): OutputFile & { target: string; draft: string } {
  const target = targetOf(file.path);
  return { ...file, target, draft: join(dirname(target), `.${basename(target).slice(0, 60)}.${crypto.randomUUID()}`) };
}

function checkWritable(path: string, target: string): void {
  const stats = statsOf(target);
  if (stats?.isDirectory()) throw new UsageError(`Cannot write ${path}: it is a folder. Name a file in it.`);
  try {
    accessSync(`${dirname(target)}/`, constants.W_OK);
    if (stats) accessSync(target, constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

function explained(path: string, writing: Promise<void>): Promise<void> {
  return writing.catch((error: unknown) => {
    throw new Error(`Cannot write ${path}: ${causeOf(error)}.`);
  });
}

/** A link is written through, not replaced. */
function targetOf(path: string): string {
  return statsOf(path)?.isFile() ? realpathSync(path) : resolve(path);
}

/** Such as /dev/null, a named pipe or an open descriptor, which a rename would replace. */
function isDevice(path: string): boolean {
  if (/^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true;
  const stats = path === STANDARD_STREAM ? undefined : statsOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
