// Rows that belong to a report rather than to its data: units under the header, totals and notes at the foot.
import { DEFAULT_MISSING } from "../read-options.ts";
import { quoted, type Reading } from "./reading.ts";
import { isNumberInAnySpelling } from "./spelling.ts";

type Row = readonly string[];

/** In bytes. */
export const LONGEST_FOOTER = 4096;
const ROWS_COMPARED = 30;
const TOTAL = /^(?:(?:grand )?totals?|sum|mean|average)\W?$/i;

function holdsNumbers(body: readonly Row[], j: number): boolean {
  const cells = body.slice(0, ROWS_COMPARED).flatMap((row) => row[j] || []);
  return 2 * cells.filter(isNumberInAnySpelling).length > cells.length;
}

/** A second line of words over several columns of numbers, none of which comes again as a value. */
export function isSubheading(row: Row, body: readonly Row[]): boolean {
  if (body.length < 3 || row.some(isNumberInAnySpelling)) return false;
  const words = row.slice(0, 100).flatMap((cell, j) => (cell === "" || DEFAULT_MISSING.includes(cell) ? [] : [j]));
  const overNumbers = words.filter((j) => holdsNumbers(body, j));
  return overNumbers.length > 1 && !words.some((j) => body.some((other) => other[j] === row[j]));
}

/** A row that was cut short must not pass for a note, so a note has to open unlike any row. */
export function isFooter(row: Row, body: readonly Row[], width: number): boolean {
  const first = row.findIndex(Boolean);
  const rest = row.slice(first + 1).filter(Boolean);
  if (body.length < 3 || first < 0 || width < 2) return false;
  if (TOTAL.test(row[first]) && rest.length > 0 && rest.every(isNumberInAnySpelling)) {
    const isValue = body.filter((other) => other[first] === row[first]).length > 1;
    return !isValue && (holdsNumbers(body, first) || !row[width - 1]);
  }
  if (first > 0 || rest.length > 0) return false;
  return /^```$|^(?:source|notes?):/i.test(row[0]) || (holdsNumbers(body, 0) && /\p{L}{2}.* \S/u.test(row[0]));
}

export function noteSkipped(row: Row, where: string, reading: Reading): void {
  reading.note({
    kind: "lines-skipped",
    level: "info",
    text: `Skipped the line ${quoted(row.filter(Boolean).join(" "))} ${where}, which is not a row of data.`,
  });
}
