// All text for people leaves through here, so that no file's contents can reach the terminal as commands.

import { type Notice, wordNotice } from "../../lib/base/notice.ts";
import { flagWords } from "./flag-words.ts";
import { clearProgress } from "./progress.ts";
import { printable, printableLines } from "./text.ts";

const told = new Set<string>();

/** Prints results, on standard output. */
export function print(...lines: string[]): void {
  writeLines(process.stdout, lines);
}

/** Says something beside the results, on standard error. */
export function tell(...lines: string[]): void {
  writeLines(process.stderr, lines);
}

/** Each is shown once, though a result repeats, as strings, those that were given before the run. */
export function tellNotice(notice: Notice | string, place = ""): void {
  const said = typeof notice === "string" ? { text: notice } : notice;
  const key = place + wordNotice(said);
  if (!told.has(key)) tell(`note: ${place}${wordNotice(said, flagWords)}`);
  told.add(key);
}

export function tellNotices(notices: readonly (Notice | string)[], place = ""): void {
  for (const notice of notices) tellNotice(notice, place);
}

export function printJson(value: unknown): void {
  // The escapes of `printable` are JSON's own, so the value stays the same.
  process.stdout.write(`${printableLines(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0))}\n`);
}

function writeLines(stream: NodeJS.WriteStream, lines: string[]): void {
  clearProgress();
  stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}
