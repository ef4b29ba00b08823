import { guardFormula } from "../formula-guard.ts";
import type { Lines, Sheet } from "./sheet.ts";

// Other delimiters and comment marks are quoted too, so that no reader's guess is led astray by them.
const NEEDS_QUOTES = /["\n\r,;\t|]|^[\s#%]|\s$/;

/** One cell of text for a CSV or TSV file. */
export function delimitedCell(text: string): string {
  const guarded = guardFormula(text);
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function delimitedLines({ columns, cells }: Sheet, delimiter: string): Lines {
  const isNumeric = columns.map(({ type }) => type === "numeric");
  return {
    head: [columns.map(({ name }) => delimitedCell(name)).join(delimiter)],
    line: (row) =>
      cells(row)
        .map((cell, j) => (isNumeric[j] ? cell : delimitedCell(cell)))
        .join(delimiter),
  };
}
