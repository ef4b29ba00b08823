// The lines of a delimited table whose width is known, which settles what an odd line means.
import type { ReadSettings } from "../read-options.ts";
import { filledLength, fitsWidth, isComment, RecordReader, type TextRecord } from "./records.ts";
import { holdsNumbers, isRuledLine, repeatsHeader } from "./remarks.ts";
import { isNumberInAnySpelling, WITH_POINT } from "./spelling.ts";

type Row = readonly string[];

const LINES_COMPARED = 50;

export class DelimitedRows {
  private readonly reader: RecordReader;
  private readonly literal: RecordReader;
  private readonly isNumeric: boolean[];
  private readonly mayDouble: boolean;

  /** `body` is a sample of the rows. `header` is given if no row of data could be the same. */
  constructor(
    delimiter: string,
    private readonly quote: ReadSettings["quote"],
    private readonly width: number,
    body: readonly Row[],
    private readonly header?: Row,
  ) {
    this.reader = new RecordReader(delimiter, quote);
    this.literal = new RecordReader(delimiter, "");
    const whole = body.filter((row) => fitsWidth(row, width));
    this.isNumeric = Array.from({ length: Math.min(width, 200) }, (_, j) => holdsNumbers(whole, j));
    // Where cells may be empty, one too many is as likely a comma in some text beside a gap.
    this.mayDouble =
      whole.length > 1 && (delimiter === "\t" || whole.every((row) => row.slice(0, width).every(Boolean)));
  }

  /** No cells for a line that is no row. Null if a quote is still open where the text ends. */
  read(text: Uint8Array, at: number): TextRecord | null {
    const found = this.reader.read(text, at);
    if (!found) return null;
    const { cells, next, oddity } = found;
    const fits = fitsWidth(cells, this.width);
    if (oddity === "cells-span-lines" && this.quote === undefined && this.areRows(text, at, next)) {
      return { ...this.line(text, at), oddity: "stray-quote" };
    }
    if (oddity === "single-quotes" && !fits && fitsWidth(this.line(text, at).cells, this.width))
      return this.line(text, at);
    if (filledLength(cells) === 0 || (!fits && isComment(cells))) return { cells: [], next };
    if (this.header && repeatsHeader(cells, this.header)) return { cells: [], next, oddity: "repeated-header" };
    if (fits) return found;
    if (isRuledLine(cells)) return { cells: [], next, oddity: "ruled-line" };
    const filled = cells.filter(Boolean);
    return this.mayDouble && this.isRow(filled) ? { cells: filled, next, oddity: "doubled-delimiter" } : found;
  }

  private line(text: Uint8Array, at: number): TextRecord {
    return this.literal.read(text, at) as TextRecord;
  }

  private isRow(cells: Row): boolean {
    const isNumber = (cell: string): boolean =>
      cell === "" || isNumberInAnySpelling(cell) || WITH_POINT.isGapAmongNumbers(cell);
    return fitsWidth(cells, this.width) && this.isNumeric.every((numeric, j) => !numeric || isNumber(cells[j]));
  }

  /** Whether each of the lines would be a row by itself. Without numbers to go by, it takes more lines to show. */
  private areRows(text: Uint8Array, from: number, to: number): boolean {
    let lines = 0;
    for (let at = from; at < to && lines < LINES_COMPARED; ) {
      const { cells, next } = this.line(text, at);
      const isBlank = filledLength(cells) === 0;
      // The quote itself may stand before a number.
      if (!isBlank && !this.isRow(cells.map((cell) => cell.replace(/^"|"$/, "")))) return false;
      lines += Number(!isBlank);
      at = next;
    }
    return lines >= (this.isNumeric.includes(true) ? 2 : this.width > 1 ? 4 : Number.POSITIVE_INFINITY);
  }
}

/** Cells lined up with as many tabs as it takes: the rows differ in length, but not in their number of values. */
export function isLinedUp(rows: readonly Row[]): boolean {
  const values = rows.map((row) => row.filter(Boolean).length);
  const usual = values[values.length >> 1];
  const alike = rows.filter((_, at) => values[at] === usual);
  return usual > 1 && alike.length >= Math.max(3, 0.9 * rows.length) && new Set(alike.map(filledLength)).size > 1;
}
