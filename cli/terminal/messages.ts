// All text for people leaves through here, so that no file's contents can reach the terminal as commands.
import { clearProgress } from "./progress.ts";
import { printable, printableLines } from "./text.ts";

const RENAMED = new Map([
  ["format", "--input-format"],
  ["fold", "--fold-column"],
  ["types", "--numeric, --nominal, --date or --text"],
  ["limits", "--max-bytes, --max-cells or --max-columns"],
]);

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
export function tellNotice(notice: string): void {
  if (!told.has(notice)) tell(`note: ${inFlags(notice)}`);
  told.add(notice);
}

export function tellNotices(notices: readonly string[]): void {
  for (const notice of notices) tellNotice(notice);
}

/** The library's messages name its options, as in 'set the "skipLines" option'. Here that is --skip-lines. */
export function inFlags(message: string): string {
  const flagOf = (option: string): string =>
    RENAMED.get(option) ?? `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return message
    .replace(/turn the "header" option off/, "give --no-header")
    .replace(/the ("\w+"(?:(?:,| and| or) "\w+")*) options?\b/gi, (_, names: string) =>
      names.replace(/"(\w+)"/g, (_quoted, option: string) => flagOf(option)),
    );
}

export function printJson(value: unknown): void {
  // The escapes of `printable` are JSON's own, so the value stays the same.
  process.stdout.write(`${printableLines(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0))}\n`);
}

function writeLines(stream: NodeJS.WriteStream, lines: string[]): void {
  clearProgress();
  stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}
