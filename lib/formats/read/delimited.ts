import { formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { Grid } from "../../data/grid.ts";
import { withGivenTypes } from "./grid-builder.ts";
import { guessDelimiter, sampleRecords } from "./guess-delimiter.ts";
import { findLayout } from "./layout.ts";
import { afterBreak, countBreaks, lineEnd, linePlace, skipLines, textOf } from "./lines.ts";
import { type Parsed, quoted, type Reading } from "./reading.ts";
import { cleanCell, filledLength, fitsWidth, isComment, RecordReader, type TextRecord } from "./records.ts";
import { LineFault, type RowFormat, readRows } from "./rows.ts";
import { guessDecimal, Spelling } from "./spelling.ts";

export interface ParsedText extends Parsed {
  /** With these, `readRows` can go on through later parts of the same file. */
  format: RowFormat;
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
  const start = hasHeader ? sample[tableStart].next : sample[tableStart].start;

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
    advice: 'Correct the line, or check the "delimiter" and "skipLines" options.',
  });
  const isOpen = (j: number): boolean => (heads[j]?.type ?? "numeric") === "numeric";
  const evidence = sample.slice(dataStart).flatMap(({ cells }) => cells.filter((_, j) => isOpen(j)));
  let format = formatWith(new Spelling(guessDecimal(evidence, delimiter, reading), options));
  let rows = yield* within(0, 0.9, readRows(bytes, start, format, reading));
  // The first decimal comma may come only after the rows that were sampled.
  const words = rows.builder.sampleWords();
  const decimal =
    words.length > 0 ? guessDecimal([...evidence, ...words], delimiter, reading) : format.spelling.decimal;
  if (decimal !== format.spelling.decimal) {
    format = formatWith(new Spelling(decimal, options));
    rows = yield* within(0, 0.9, readRows(bytes, start, format, reading));
  }
  const grid = yield* within(0.9, 1, rows.builder.finish(rows.source));
  format.spelling.report(reading);
  noteOddRows(grid, reading);
  return { grid, hints: { answers: options.format === "ucr" ? [0] : [] }, format, end: rows.end };
}

const OPEN_QUOTE = 'a cell opens a quote (") that is never closed. Close it or remove it.';

/** Excel takes a first line such as "sep=;" to name the delimiter. */
function readPreamble(bytes: Uint8Array, linesToSkip: number): { from: number; declared?: string } {
  const end = lineEnd(bytes, 0);
  const declared = /^"?sep=([^\w"])"?[,;\t ]*$/i.exec(textOf(bytes, 0, Math.min(end, 200)))?.[1];
  const from = skipLines(bytes, linesToSkip);
  return declared && declared < "\x7f" ? { from: Math.max(from, afterBreak(bytes, end)), declared } : { from };
}

/** What is valid text, but seldom meant as data. */
export function noteOddRows({ rows, columns, cells }: Grid, reading: Reading): void {
  const last = rows > 2 ? cells(rows - 1).find(Boolean) : undefined;
  if (last && /^(?:grand )?(?:totals?|sum|mean|average)\W?$/i.test(last)) {
    reading.note(`The last row starts with ${quoted(last)} and is read as data. If it sums up the others, remove it.`);
  }
  const broken = columns.find(({ categories }) => categories.some((text) => text.includes("\n")));
  if (broken) reading.note(`Column "${broken.name}" has quoted cells that span several lines.`);
}
