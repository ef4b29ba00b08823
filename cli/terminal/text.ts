/** Control characters can move the cursor or retitle the window; the others reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** One line of anyone's text, with whatever a terminal would obey spelled out as \u001b. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** As `printable`, but line ends and tabs stay. */
export function printableLines(text: string): string {
  return text.replace(/(?:[^\r\n\t]|\r(?!\n))+/g, printable);
}

/** Aligned columns. `alignment` has an "l" or an "r" for each, and defaults to "l". */
export function tabulate(rows: readonly (readonly string[])[], alignment = ""): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, j) => cells.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  const pad = (cell: string, j: number): string =>
    alignment[j] === "r" ? cell.padStart(widths[j]) : cell.padEnd(widths[j]);
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Breaks a paragraph to the terminal's width. `lead` starts the first line, and the others are indented to match. */
export function wrap(text: string, lead = ""): string[] {
  const room = Math.max(30, Math.min(process.stdout.columns || 100, 120) - lead.length - 1);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [""];
  return lines.map((line, at) => (at === 0 ? lead : " ".repeat(lead.length)) + line);
}
