// All text for people leaves through here, so that no file's contents can reach the terminal as commands.

import { type Notice, wordNotice } from "../../lib/base/notice.ts";
import { writeStandardOutput } from "../standard-output.ts";
import { flagWords } from "./flag-words.ts";
import { clearProgress } from "./progress.ts";
import { printable, printableLines } from "./text.ts";

const told = new Set<string>();

/** Prints results, on standard output. */
export function print(...lines: string[]): void {
  writeLines(writeStandardOutput, lines);
}

/** Says something beside the results, on standard error. */
export function tell(...lines: string[]): void {
  writeLines((text) => process.stderr.write(text), lines);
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
  writeStandardOutput(`${printableLines(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0))}\n`);
}

function writeLines(write: (text: string) => void, lines: string[]): void {
  clearProgress();
  write(lines.map((line) => `${printable(line)}\n`).join(""));
}
