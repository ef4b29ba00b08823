import { setOption } from "../../base/notice.ts";
import { formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { Grid } from "../../data/grid.ts";
import { withGivenTypes } from "./grid-builder.ts";
import { guessDelimiter, sampleRecords } from "./guess-delimiter.ts";
import { findLayout } from "./layout.ts";
import { afterBreak, countBreaks, lineEnd, linePlace, QUOTE, skipLines, textOf } from "./lines.ts";
import type { Parsed, Reading } from "./reading.ts";
import { cleanCell, filledLength, fitsWidth, isComment, RecordReader, type TextRecord } from "./records.ts";
import { isFooter, LONGEST_FOOTER, noteSkipped } from "./remarks.ts";
import { LineFault, type RowFormat, readRows } from "./rows.ts";
import { guessDecimal, Spelling } from "./spelling.ts";

export interface ParsedText extends Parsed {
  /** With these, `readRows` can go on through later parts of the same file. */
  format: RowFormat;
  withoutFooter(text: Uint8Array): Uint8Array;
  end: number;
}

/** With `isPart` the bytes end at a line break but the file goes on, so an open quote is no fault. */
export function* readDelimited(bytes: Uint8Array, reading: Reading, isPart = () => false): Work<ParsedText> {
  const { options, settings } = reading;
  const { from, declared } = readPreamble(bytes, options.skipLines ?? 0);
  const delimiter = options.delimiter ?? declared ?? guessDelimiter(bytes, from);
  settings.delimiter = delimiter;
  const sample = sampleRecords(bytes, from, delimiter, 1000);
  const reader = new RecordReader(delimiter);
  if (!reader.read(bytes, from)) throw reading.errorAt(linePlace(bytes, from), OPEN_QUOTE);
  if (sample.length === 0) throw reading.error(from > 0 ? "has nothing after the skipped lines." : "is empty.");
  const { names, hasHeader, tableStart, dataStart } = findLayout(
    sample.map(({ cells }) => cells),
    reading,
  );
  settings.skipLines = options.skipLines ?? (tableStart > 0 ? countBreaks(bytes, sample[tableStart].start) : 0);
  const start = hasHeader ? sample[dataStart - 1].next : sample[tableStart].start;
  const body = sample.slice(dataStart).map(({ cells }) => cells);

  function withoutFooter(text: Uint8Array): Uint8Array {
    const isNoRow = (cells: string[]): boolean => {
      const isRemark = isFooter(cells, body, names.length);
      if (isRemark) noteSkipped(cells, "at the end", reading);
      return isRemark;
    };
    return isPart() ? text : text.subarray(0, findFooter(text, isNoRow, delimiter));
  }

  function record(text: Uint8Array, at: number): TextRecord | null {
    const found = reader.read(text, at);
    if (!found) {
      if (isPart()) return null;
      throw new LineFault(OPEN_QUOTE);
    }
    const { cells, next } = found;
    const isRow = filledLength(cells) > 0 && (fitsWidth(cells, names.length) || !isComment(cells));
    return isRow ? found : { cells: [], next };
  }

  const heads = withGivenTypes(
    names.map((name) => ({ name })),
    reading,
  );
  const formatWith = (spelling: Spelling): RowFormat => ({
    heads,
    spelling,
    plain: { delimiter, special: "", clean: cleanCell },
    record,
    expectation: `${hasHeader ? "the header has" : "the other rows have"} ${formatCount(names.length)}`,
    remedy: setOption("If the cells are split at the wrong mark", "delimiter"),
  });
  const isOpen = (j: number): boolean => (heads[j]?.type ?? "numeric") === "numeric";
  const evidence = body.flatMap((cells) => cells.filter((_, j) => isOpen(j)));
  const table = withoutFooter(bytes);
  let format = formatWith(new Spelling(guessDecimal(evidence, delimiter, reading), options));
  let rows = yield* within(0, 0.9, readRows(table, start, format, reading));
  // The first decimal comma may come only after the rows that were sampled.
  const words = rows.builder.sampleWords();
  const decimal =
    words.length > 0 ? guessDecimal([...evidence, ...words], delimiter, reading) : format.spelling.decimal;
  if (decimal !== format.spelling.decimal) {
    format = formatWith(new Spelling(decimal, options));
    rows = yield* within(0, 0.9, readRows(table, start, format, reading));
  }
  const grid = yield* within(0.9, 1, rows.builder.finish(rows.source));
  format.spelling.report(reading);
  noteLineBreaks(grid, reading);
  return { grid, hints: { answers: options.format === "ucr" ? [0] : [] }, format, withoutFooter, end: rows.end };
}

const OPEN_QUOTE = 'a cell opens a quote (") that is never closed. Close it or remove it.';

/** Excel takes a first line such as "sep=;" to name the delimiter. */
function readPreamble(bytes: Uint8Array, linesToSkip: number): { from: number; declared?: string } {
  const end = lineEnd(bytes, 0);
  const declared = /^"?sep=([^\w"])"?[,;\t ]*$/i.exec(textOf(bytes, 0, Math.min(end, 200)))?.[1];
  const from = skipLines(bytes, linesToSkip);
  return declared && declared < "\x7f" ? { from: Math.max(from, afterBreak(bytes, end)), declared } : { from };
}

/** Where the table ends, if totals or notes follow it. */
function findFooter(bytes: Uint8Array, isNoRow: (cells: string[]) => boolean, delimiter: string): number {
  const tail = afterBreak(bytes, lineEnd(bytes, Math.max(0, bytes.length - LONGEST_FOOTER)));
  let end = bytes.length;
  for (const { cells, start, next } of sampleRecords(bytes, tail, delimiter, LONGEST_FOOTER).reverse()) {
    // After a quote that is left open the sample stops early, and what follows is not known to be blank.
    if (bytes.subarray(next, end).includes(QUOTE) || !isNoRow(cells)) break;
    end = start;
  }
  return end;
}

function noteLineBreaks({ columns }: Grid, reading: Reading): void {
  const broken = columns.find(({ categories }) => categories.some((text) => text.includes("\n")));
  if (broken)
    reading.note({
      kind: "cells-span-lines",
      level: "warning",
      columns: [broken.name],
      text: `Column "${broken.name}" has quoted cells that span several lines.`,
    });
}
