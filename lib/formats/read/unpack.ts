// From the input to the one file, workbook or set of KEEL folds that is inside it.

import { UsageError } from "../../base/errors.ts";
import { setOption } from "../../base/notice.ts";
import { didYouMean } from "../../base/suggest.ts";
import { listNames } from "../../base/wording.ts";
import type { ReadInput } from "../read-options.ts";
import { isGzip, isZip } from "./detect.ts";
import { gunzip } from "./inflate.ts";
import { type FoldFiles, findFoldFiles } from "./keel-folds.ts";
import { quoted, type Reading } from "./reading.ts";
import { type Entry, zipEntries } from "./zip.ts";

export type Unpacked =
  | { kind: "file"; bytes: Uint8Array }
  | { kind: "workbook"; parts: Entry[] }
  | { kind: "arrays"; entries: readonly Entry[] }
  | { kind: "folds"; folds: FoldFiles<Uint8Array>[] };

const DEEPEST_NESTING = 4;
const SYSTEM_FILE = /(?:^|\/)(?:__MACOSX\/|\.[^/.]|~\$|Thumbs\.db$)/;
const DOCUMENT =
  /(?:^|\/)(?:readme|licen[cs]e|index$|citation)[^/]*$|\.(?:names|info|md|pdf|docx?|html?|png|jpe?g|json|xml|py|r|m)$/i;

export function unpack(input: ReadInput, reading: Reading): Promise<Unpacked> {
  if (typeof input === "string") return unpackBytes(new TextEncoder().encode(input), reading, 0);
  if (input instanceof ArrayBuffer) return unpackBytes(new Uint8Array(input), reading, 0);
  // A plain view, since Node's Buffer is slower to slice.
  const plain = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (ArrayBuffer.isView(input)) return unpackBytes(plain(input), reading, 0);
  if (
    !Array.isArray(input) ||
    !input.every((file) => typeof file?.name === "string" && ArrayBuffer.isView(file.bytes))
  ) {
    throw new UsageError("Expected a file's bytes, text, or a list of files as { name, bytes }.");
  }
  const entries = input.map(({ name, bytes }) => ({ name, size: bytes.length, open: async () => plain(bytes) }));
  return unpackEntries(entries, reading, 0);
}

async function unpackBytes(bytes: Uint8Array, reading: Reading, depth: number): Promise<Unpacked> {
  reading.checkBytes(bytes.length);
  if (depth > DEEPEST_NESTING) throw reading.error("has archives within archives. Unpack it first.");
  if (isGzip(bytes)) return unpackBytes(await gunzip(bytes, reading), reading, depth + 1);
  if (!isZip(bytes)) return { kind: "file", bytes };
  const entries = zipEntries(bytes, reading);
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has("xl/workbook.xml")) return { kind: "workbook", parts: entries };
  if (has("xl/workbook.bin") || has("content.xml")) {
    throw reading.error("is an OpenDocument or binary Excel file. Save it as .xlsx or CSV.");
  }
  return unpackEntries(entries, reading, depth + 1);
}

async function unpackEntries(all: readonly Entry[], reading: Reading, depth: number): Promise<Unpacked> {
  const entries = all.length === 1 ? all : all.filter(({ name }) => !SYSTEM_FILE.test(name));
  const tables = entries.length === 1 ? entries : entries.filter(({ name }) => !DOCUMENT.test(name));
  if (tables.length > 0 && tables.every(({ name }) => /\.npy$/i.test(name))) return { kind: "arrays", entries: tables };
  const names = entries.map(({ name }) => name);
  const remembered = names.find((name) => name === reading.options.known?.reading.entry);
  const wanted = entries.length > 1 ? (reading.options.entry ?? remembered) : undefined;
  if (entries.length > 1) reading.entries = names;
  const asked = wanted === undefined ? undefined : entries.find(({ name }) => `/${name}`.endsWith(`/${wanted}`));
  if (wanted !== undefined && !asked) {
    const help = didYouMean(wanted, names) || ` It holds ${listNames(names)}.`;
    throw new UsageError(`${reading.name} holds no file ${quoted(wanted)}.${help}`);
  }
  const folds = asked || tables.length < 2 ? null : findFoldFiles(tables, reading);
  if (folds) return { kind: "folds", folds: await openFolds(folds, reading, depth) };
  if (!asked && tables.length === 0) throw reading.error("holds no data file.");
  if (!asked && tables.length > 1) {
    const choice = listNames(tables.map(({ name }) => name));
    throw reading.error(`holds several files: ${choice}.`, setOption("To choose one", "entry"));
  }
  const entry = asked ?? tables[0];
  if (entries.length > 1) reading.settings.entry = entry.name;
  if (entries.length > 1 && !asked)
    reading.note({
      kind: "entry-chosen",
      level: "info",
      text: `Of the ${entries.length} files, ${quoted(entry.name)} is read.`,
    });
  return unpackBytes(await entry.open(), reading, depth);
}

async function openFolds(
  folds: readonly FoldFiles<Entry>[],
  reading: Reading,
  depth: number,
): Promise<FoldFiles<Uint8Array>[]> {
  let total = 0;
  async function open(entry: Entry): Promise<Uint8Array> {
    reading.checkBytes(total + entry.size, "unpacks to at least");
    const file = await unpackBytes(await entry.open(), reading, depth);
    if (file.kind !== "file") throw reading.error(`holds ${quoted(entry.name)}, which is not a KEEL file.`);
    total += file.bytes.length;
    return file.bytes;
  }
  const opened: FoldFiles<Uint8Array>[] = [];
  for (const { name, test, train } of folds)
    opened.push({ name, test: await open(test), train: train && (await open(train)) });
  return opened;
}
