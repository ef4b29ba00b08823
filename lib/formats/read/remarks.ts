// Rows that belong to a report rather than to its data: units under the header, totals and notes at the foot.
import { DEFAULT_MISSING } from "../read-options.ts";
import { quoted, type Reading } from "./reading.ts";
import { isNumberInAnySpelling } from "./spelling.ts";

type Row = readonly string[];

/** In bytes. */
export const LONGEST_FOOTER = 4096;
const ROWS_COMPARED = 30;
const TOTAL = /^(?:(?:grand )?totals?|sum|mean|average)\W?$/i;
const UNIT = /^(?:[([].*[)\]]|[%°$€£].?|[kcmµn]?[mgls]|years?|days?|min|float(?:64)?|int(?:64|eger)?|numeric|double)$/i;

export function holdsNumbers(body: readonly Row[], j: number): boolean {
  const cells = body.slice(0, ROWS_COMPARED).flatMap((row) => row[j] || []);
  return 2 * cells.filter(isNumberInAnySpelling).length > cells.length;
}

/** A second line of words over several columns of numbers, none of which comes again as a value. */
export function isSubheading(row: Row, body: readonly Row[]): boolean {
  if (body.length < 3 || row.some(isNumberInAnySpelling)) return false;
  const words = row.slice(0, 100).flatMap((cell, j) => (cell === "" || DEFAULT_MISSING.includes(cell) ? [] : [j]));
  const overNumbers = words.filter((j) => holdsNumbers(body, j));
  const isLoneUnit = overNumbers.length === 1 && UNIT.test(row[overNumbers[0]]);
  return (overNumbers.length > 1 || isLoneUnit) && !words.some((j) => body.some((other) => other[j] === row[j]));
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
  return (
    /^```$|^\(\d+ rows?(?: affected)?\)$|^(?:source|notes?):/i.test(row[0]) ||
    (holdsNumbers(body, 0) && /\p{L}{2}.* \S/u.test(row[0]))
  );
}

/** As databases print under a header. */
export function isRuledLine(row: Row): boolean {
  return /^[-=+|:_ ]*[-=_]{3}[-=+|:_ ]*$/.test(row.join(" ").slice(0, 500));
}

/** The first name may have the byte-order mark of a file that was appended. */
export function repeatsHeader(row: Row, header: Row): boolean {
  const isSame = (name: string, j: number): boolean => row[j] === name || (j === 0 && row[0] === `"${name}"`);
  return header.every(isSame);
}

/** Whether a row that equals the header cannot be data. */
export function isUnlikeRows(header: Row, body: readonly Row[]): boolean {
  const others = body.slice(0, 200).filter((row) => !repeatsHeader(row, header));
  const words = header.slice(0, 200).flatMap((name, j) => (name && !isNumberInAnySpelling(name) ? [j] : []));
  if (words.some((j) => holdsNumbers(others, j))) return true;
  return words.length > 2 && !words.some((j) => others.some((row) => row[j] === header[j]));
}

export function noteSkipped(row: Row, where: string, reading: Reading): void {
  reading.note({
    kind: "lines-skipped",
    level: "info",
    text: `Skipped the line ${quoted(row.filter(Boolean).join(" "))} ${where}, which is not a row of data.`,
  });
}
