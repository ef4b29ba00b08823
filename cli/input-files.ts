import { createReadStream } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { addAbortSignal } from "node:stream";
import { DataError, UsageError } from "../lib/base/errors.ts";
import { formatBytes } from "../lib/base/wording.ts";
import type { LoadedDataset } from "../lib/data/loaded-dataset.ts";
import { readDataset } from "../lib/formats/read-dataset.ts";
import { DEFAULT_LIMITS, type NamedFile, type ReadInput, type ReadOptions } from "../lib/formats/read-options.ts";
import { STANDARD_STREAM } from "./file-claims.ts";
import { type ReadFlags, readOptionsOf } from "./read-flags.ts";
import { causeOf } from "./system-error.ts";
import { showProgress } from "./terminal/progress.ts";

export { STANDARD_STREAM };

let standardInputTaken = false;

/** How messages and results name an input. */
export function nameOf(path: string): string {
  return path === STANDARD_STREAM ? "standard input" : basename(resolve(path));
}

export function loadDataset(path: string, flags: ReadFlags): Promise<LoadedDataset> {
  return load(path, flags, readDataset);
}

/** Hands a file, a folder or standard input to one of the library's readers. */
export async function load<T>(
  path: string,
  flags: ReadFlags,
  read: (input: ReadInput, options: ReadOptions) => Promise<T>,
): Promise<T> {
  const options = { ...readOptionsOf(flags), name: nameOf(path) };
  const isFolder = path !== STANDARD_STREAM && (await explained(path, stat(path))).isDirectory();
  const input = await (isFolder ? readFolder : readBytes)(path, flags.maxBytes);
  return showProgress(options.name, ({ onProgress }) => read(input, { ...options, onProgress }));
}

export async function readBytes(path: string, limit = DEFAULT_LIMITS.bytes): Promise<Uint8Array> {
  const size = await sizeOf(path);
  if (size !== undefined) {
    refuseLarge(path, size, limit);
    return explained(path, readFile(path));
  }
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of readChunks(path)) {
    received += chunk.length;
    refuseLarge(path, received, limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Undefined for standard input, a pipe or a device. */
export async function sizeOf(path: string): Promise<number | undefined> {
  const stats = path === STANDARD_STREAM ? undefined : await explained(path, stat(path));
  return stats?.isFile() ? stats.size : undefined;
}

export async function* readChunks(path: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  if (path === STANDARD_STREAM && standardInputTaken) throw new UsageError("Standard input can be read only once.");
  standardInputTaken ||= path === STANDARD_STREAM;
  const stream = path === STANDARD_STREAM ? process.stdin : createReadStream(path);
  try {
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Such as KEEL's folds. Hidden files and further folders are passed over. */
async function readFolder(folder: string, limit = DEFAULT_LIMITS.bytes): Promise<NamedFile[]> {
  const names: string[] = [];
  let total = 0;
  for (const name of (await explained(folder, readdir(folder))).sort()) {
    const size = name.startsWith(".") ? undefined : await sizeOf(join(folder, name));
    if (size !== undefined) names.push(name);
    total += size ?? 0;
  }
  if (names.length === 0) throw new DataError(`The folder ${folder} has no files.`);
  refuseLarge(folder, total, limit);
  const files: NamedFile[] = [];
  for (const name of names) files.push({ name, bytes: await readBytes(join(folder, name), limit) });
  return files;
}

function refuseLarge(path: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new DataError(
    `${nameOf(path)} has at least ${formatBytes(size)}, and the limit is ${formatBytes(limit)}. ` +
      '"pith reduce --stream" takes delimited text of any size.',
  );
}

function explained<T>(path: string, reading: Promise<T>): Promise<T> {
  return reading.catch((error: unknown) => Promise.reject(unreadable(path, error)));
}

function unreadable(path: string, error: unknown): DataError {
  return new DataError(`Cannot read ${path}: ${causeOf(error)}.`);
}
