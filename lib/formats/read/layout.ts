// Finds the table in the first rows of a file or sheet: its width, its header, and what stands above it.
import { setOption } from "../../base/notice.ts";
import { countOf } from "../../base/wording.ts";
import { isKnownColumnName, nameColumns } from "../../data/column-names.ts";
import type { RoleHints } from "../../data/role-options.ts";
import { withGivenTypes } from "./grid-builder.ts";
import { looksLikeHeader } from "./guess-header.ts";
import type { Head } from "./head.ts";
import { findOrangeHeader } from "./orange-header.ts";
import { quoted, type Reading } from "./reading.ts";
import { filledLength, fitsWidth, isComment } from "./records.ts";
import { isSubheading, isUnlikeRows, noteSkipped } from "./remarks.ts";
import { isNumberInAnySpelling } from "./spelling.ts";

type Row = readonly string[];

export interface Layout {
  heads: Head[];
  hints: RoleHints;
  hasHeader: boolean;
  /** The header's cells, if a row that repeats them cannot be data. */
  unlikeRows?: Row;
  /** How many of the rows stand above the table, and above its data. */
  tableStart: number;
  dataStart: number;
}

/** `rows` are the file's first rows that are not blank. */
export function findLayout(rows: readonly Row[], reading: Reading): Layout {
  const { skipLines, format, known } = reading.options;
  let givenHeader = reading.options.header ?? (format === "ucr" ? false : undefined);
  const bodyWidth = commonWidth(rows);
  const tableStart = skipLines === undefined ? findStart(rows, bodyWidth, givenHeader) : 0;
  const body = rows.slice(tableStart + 1).filter((row) => fitsWidth(row, bodyWidth));
  const first = withRowNames(withoutCommentMark(rows[tableStart], bodyWidth), body, bodyWidth);
  const orange = givenHeader === false ? null : findOrangeHeader(first, rows.slice(tableStart + 1, tableStart + 40));
  givenHeader ??= orange ? true : known?.isHeader(first);
  const hasHeader = givenHeader ?? (fitsWidth(first, bodyWidth) ? looksLikeHeader(first, body) : isWordy(first));
  const width = hasHeader ? Math.max(filledLength(first), Math.min(bodyWidth, first.length)) : bodyWidth;
  reading.checkShape(1, width);
  reading.settings.header = hasHeader;

  if (tableStart > 0) {
    const top = quoted(rows[0].filter(Boolean).join(" "));
    reading.note({
      kind: "lines-skipped",
      level: "info",
      text: `Skipped ${countOf(tableStart, "line")} above the table, starting with ${top}.`,
    });
  }
  const knownNames = hasHeader ? undefined : known?.namesOf(width, reading.note);
  if (givenHeader === undefined && !hasHeader) {
    reading.note({
      kind: "header-guessed",
      level: "info",
      text: `The first row is read as data, not as a header.${knownNames ? "" : ` The columns are named x1 to x${width}.`}`,
      remedy: setOption("If it is a header", "header", true),
    });
  } else if (givenHeader === undefined && body.length > 0 && !first.some(isKnownColumnName)) {
    const isPlain = !hasNumber(first) && body.some(hasNumber);
    if (!isPlain)
      reading.note({
        kind: "header-guessed",
        level: "warning",
        text: "The first row is read as a header.",
        remedy: setOption("If it is data", "header", false),
      });
  }
  if (hasHeader && rows[tableStart][0].startsWith("# ") && !first[0].startsWith("#")) {
    reading.note({
      kind: "header-comment",
      level: "info",
      text: `The "#" before the header is taken for a comment mark, so its first name is ${quoted(first[0])}.`,
    });
  }
  let dataStart = tableStart + Number(hasHeader) + (orange?.lines ?? 0);
  // Survey tools put the question and a key under each name.
  for (; hasHeader && dataStart <= tableStart + MOST_SUBHEADINGS; dataStart++) {
    const row = rows[dataStart];
    const below = body.slice(body.indexOf(row) + 1);
    if (!body.includes(row) || !isSubheading(row, below)) break;
    noteSkipped(row, "under the header", reading);
  }
  const cells = Array.from({ length: width }, (_, j) => (hasHeader ? (orange?.names ?? first)[j] : ""));
  const names = knownNames ?? nameColumns(cells, reading.note);
  const heads = withGivenTypes(
    names.map((name, j) => ({ name, type: orange?.types[j] })),
    reading,
  );
  const header = rows[tableStart].slice(0, filledLength(rows[tableStart]));
  const unlikeRows = hasHeader && isUnlikeRows(header, body) ? header : undefined;
  return { heads, hints: orange?.hints ?? {}, hasHeader, unlikeRows, tableStart, dataStart };
}

const MOST_SUBHEADINGS = 3;

/** The number of cells that most rows have, less the empty columns at the end. */
function commonWidth(rows: readonly Row[]): number {
  const plain = rows.filter((row) => !isComment(row));
  const counted = plain.length > 0 ? plain : rows;
  const votes = new Map<number, number>();
  // A lone cell is more likely a title than a row, and counts for less.
  for (const { length } of counted) votes.set(length, (votes.get(length) ?? 0) + (length > 1 ? 1 : 0.3));
  const [length] = [...votes].reduce((best, next) => (next[1] > best[1] ? next : best));
  return Math.max(...counted.filter((row) => row.length === length).map(filledLength));
}

function findStart(rows: readonly Row[], width: number, givenHeader: boolean | undefined): number {
  const isFull = (row: Row): boolean => fitsWidth(row, width) && 2 * row.filter(Boolean).length > width;
  let full = rows.findIndex((row) => isFull(row) && !isComment(row));
  // A title can happen to have as many cells as the header under it.
  const [top, next] = full < 0 ? [] : rows.slice(full);
  const isNamedBelow = next?.some(isKnownColumnName) && !top.some(isKnownColumnName) && isFull(next) && isWordy(top);
  if (isNamedBelow && givenHeader !== false && isSubheading(next, rows.slice(full + 2))) full++;
  if (full <= 0) return 0;
  const body = rows.slice(full + 1).filter((row) => fitsWidth(row, width));
  const opensWithHeader = givenHeader !== false && looksLikeHeader(rows[full], body);
  for (let at = 0; at < full; at++) {
    const row = rows[at];
    const couldBeHeader = at === full - 1 && !opensWithHeader && givenHeader !== false;
    if (isComment(row)) {
      if (couldBeHeader && width > 1 && fitsWidth(withoutCommentMark(row, width), width)) return at;
      if (!opensWithHeader && fitsWidth(row, width) && /^#\S/.test(row[0]) && hasNumber(row)) return at;
      continue;
    }
    // A row of data is never passed over, however short: that is an error to report.
    if (!isWordy(row)) return at;
    const filled = row.filter(Boolean).length;
    if (opensWithHeader || (filled === 1 && width > 2)) continue;
    if (fitsWidth(row, width) || (couldBeHeader && filled > 1 && filled >= width - 1)) return at;
    if (couldBeHeader && givenHeader) return at;
  }
  return full;
}

function hasNumber(row: Row): boolean {
  return row.slice(0, 200).some(isNumberInAnySpelling);
}

/** Whether the row opens with a word and has no more numbers than words. */
function isWordy(row: Row): boolean {
  const numeric = row.filter(Boolean).map(isNumberInAnySpelling);
  const numbers = numeric.filter(Boolean).length;
  return numeric[0] ? 4 * numbers <= numeric.length : 2 * numbers <= numeric.length;
}

/** numpy writes its header as a comment. */
function withoutCommentMark(row: Row, width: number): Row {
  if (row[0] === "#" && row.length === width + 1) return row.slice(1);
  return [row[0].replace(/^# (?!of )/, ""), ...row.slice(1)];
}

/** R gives the column of row names no cell in the header. */
function withRowNames(row: Row, body: readonly Row[], width: number): Row {
  const rowNames = body.map(([name]) => name);
  const areNames = rowNames.every((name) => /^\d+$/.test(name) || !isNumberInAnySpelling(name));
  const isShort = width > 2 && row.length === width - 1 && isWordy(row) && body.length > 1;
  return isShort && areNames && new Set(rowNames).size === body.length ? ["", ...row] : row;
}
