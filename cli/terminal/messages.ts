// All text for people leaves through here, so that no file's contents can reach the terminal as commands.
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

/** Each notice is shown once, though a result repeats those that were given before the run. */
export function tellNotices(notices: readonly string[]): void {
  for (const notice of notices) {
    if (!told.has(notice)) tell(`note: ${notice}`);
    told.add(notice);
  }
}

export function printJson(value: unknown): void {
  // The escapes of `printable` are JSON's own, so the value stays the same.
  process.stdout.write(`${printableLines(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0))}\n`);
}

function writeLines(stream: NodeJS.WriteStream, lines: string[]): void {
  clearProgress();
  stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}
