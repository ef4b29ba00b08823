import { setOption } from "../../base/notice.ts";
import { formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { DelimitedRows, isLinedUp } from "./delimited-rows.ts";
import { evidenceOf, guessDecimal, withListsAsWords } from "./guess-decimal.ts";
import { guessDelimiter, type SampledRecord, sampleRecords } from "./guess-delimiter.ts";
import { findLayout } from "./layout.ts";
import { LineFault } from "./line-fault.ts";
import { afterBreak, countBreaks, lineEnd, linePlace, QUOTE, skipLines, textOf } from "./lines.ts";
import { recordSpelling } from "./number-looks.ts";
import type { Parsed, Reading } from "./reading.ts";
import { cleanCell, fitsWidth, RecordReader, type TextRecord } from "./records.ts";
import { isFooter, LONGEST_FOOTER, noteSkipped } from "./remarks.ts";
import { type RowFormat, readRows } from "./rows.ts";
import { type DecimalMark, Spelling } from "./spelling.ts";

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
  const delimiter = options.delimiter ?? declared ?? guessDelimiter(bytes, from, options);
  Object.assign(settings, { delimiter, quote: options.quote });
  const reader = new RecordReader(delimiter, options.quote);
  const sample = sampleRecords(bytes, from, reader, 1000);
  if (!reader.read(bytes, from)) throw reading.errorAt(linePlace(bytes, from), OPEN_QUOTE);
  if (sample.length === 0) throw reading.error(from > 0 ? "has nothing after the skipped lines." : "is empty.");
  const split = sample.map(({ cells }) => cells);
  const top = delimiter === "\t" && isLinedUp(split) ? split.map((cells) => cells.filter(Boolean)) : split;
  const layout = findLayout(top, reading);
  const { hasHeader, tableStart, dataStart, unlikeRows } = layout;
  const width = layout.heads.length;
  settings.skipLines = options.skipLines ?? (tableStart > 0 ? countBreaks(bytes, sample[tableStart].start) : 0);
  const start = hasHeader ? sample[dataStart - 1].next : sample[tableStart].start;
  const body = top.slice(dataStart);

  function withoutFooter(text: Uint8Array): Uint8Array {
    const isNoRow = (cells: string[]): boolean => {
      const isRemark = isFooter(cells, body, width);
      if (isRemark) noteSkipped(cells, "at the end", reading);
      return isRemark;
    };
    return isPart() ? text : text.subarray(0, findFooter(text, isNoRow, reader));
  }

  const lines = new DelimitedRows(delimiter, options.quote, width, body, unlikeRows);
  function record(text: Uint8Array, at: number): TextRecord | null {
    const found = lines.read(text, at);
    if (!found && !isPart()) throw new LineFault(OPEN_QUOTE);
    return found;
  }

  const table = withoutFooter(bytes);
  // In a sorted file, the large numbers come only at the end.
  const tail = lastRecords(table, reader).filter((last) => last.start > sample[sample.length - 1].start);
  const sampled = [...body, ...tail.map(({ cells }) => cells)].filter((cells) => fitsWidth(cells, width));
  const heads = withListsAsWords(layout.heads, evidenceOf(layout.heads, sampled), delimiter, reading);
  const formatWith = (decimal: DecimalMark): RowFormat => ({
    heads,
    spelling: new Spelling(decimal, options),
    plain: { delimiter, special: (options.quote ?? '"') === '"' ? "" : '"', clean: cleanCell, header: unlikeRows },
    record,
    expectation: `${hasHeader ? "the header has" : "the other rows have"} ${formatCount(width)}`,
    remedy: setOption("If the cells are split at the wrong mark", "delimiter"),
  });
  const evidence = evidenceOf(heads, sampled);
  let decimal = guessDecimal(evidence, delimiter, reading);
  let format = formatWith(decimal.mark);
  let rows = yield* within(0, 0.9, readRows(table, start, format, reading));
  // The first decimal comma may come only after the rows that were sampled.
  const words = rows.builder.sampleWords();
  if (words.length > 0) decimal = guessDecimal([...words, ...evidence], delimiter, reading);
  decimal.report();
  if (decimal.mark !== format.spelling.decimal) {
    format = formatWith(decimal.mark);
    rows = yield* within(0, 0.9, readRows(table, start, format, reading));
  }
  rows.oddities.report(reading);
  const grid = yield* within(0.9, 1, rows.builder.finish(rows.source));
  recordSpelling(format.spelling, reading);
  const hints = options.format === "ucr" ? { answers: [0] } : layout.hints;
  return { grid, hints, format, withoutFooter, end: rows.end };
}

const OPEN_QUOTE = 'a cell opens a quote (") that is never closed. Close it or remove it.';

/** Excel takes a first line such as "sep=;" to name the delimiter. */
function readPreamble(bytes: Uint8Array, linesToSkip: number): { from: number; declared?: string } {
  const end = lineEnd(bytes, 0);
  const declared = /^"?sep=([^\w"])"?[,;\t ]*$/i.exec(textOf(bytes, 0, Math.min(end, 200)))?.[1];
  const from = skipLines(bytes, linesToSkip);
  return declared && declared < "\x7f" ? { from: Math.max(from, afterBreak(bytes, end)), declared } : { from };
}

function lastRecords(bytes: Uint8Array, reader: RecordReader): SampledRecord[] {
  const tail = afterBreak(bytes, lineEnd(bytes, Math.max(0, bytes.length - LONGEST_FOOTER)));
  return sampleRecords(bytes, tail, reader, LONGEST_FOOTER);
}

/** Where the table ends, if totals or notes follow it. */
function findFooter(bytes: Uint8Array, isNoRow: (cells: string[]) => boolean, reader: RecordReader): number {
  let end = bytes.length;
  for (const { cells, start, next } of lastRecords(bytes, reader).reverse()) {
    // After a quote that is left open the sample stops early, and what follows is not known to be blank.
    if (bytes.subarray(next, end).includes(QUOTE) || !isNoRow(cells)) break;
    end = start;
  }
  return end;
}
