// The loop over the data lines of a text file, shared by delimited text and ARFF.

import type { Remedy } from "../../base/notice.ts";
import { countOf } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { GridBuilder, type RowSource } from "./grid-builder.ts";
import type { Head } from "./head.ts";
import { LineFault } from "./line-fault.ts";
import { countFilledLines, linePlace } from "./lines.ts";
import { OddityTally } from "./oddities.ts";
import { type PlainDialect, PlainLineReader } from "./plain-lines.ts";
import { quoted, type Reading } from "./reading.ts";
import { filledLength, fitsWidth, type TextRecord } from "./records.ts";
import type { Spelling } from "./spelling.ts";

export interface RowFormat {
  heads: readonly Head[];
  spelling: Spelling;
  /** Null where no line can take the fast path. */
  plain: PlainDialect | null;
  /** No cells for a line that holds no row. Null to stop before this line. May throw a LineFault. */
  record(bytes: Uint8Array, start: number): TextRecord | null;
  /** Ends the sentence "4 cells, but ...". */
  expectation: string;
  /** What else to do about a row of another length. */
  remedy?: Remedy;
}

export interface ReadLines {
  builder: GridBuilder;
  source: RowSource;
  /** Where reading stopped. */
  end: number;
  oddities: OddityTally;
}

const BYTES_PER_SLICE = 2 ** 18;

export function* readRows(
  bytes: Uint8Array,
  from: number,
  format: RowFormat,
  reading: Reading,
  linesBefore = 0,
): Work<ReadLines> {
  const starts = new Uint32Array(countFilledLines(bytes, from));
  const builder = new GridBuilder(format.heads, starts.length, format.spelling, reading);
  const plain = format.plain && new PlainLineReader(bytes, builder, format.plain);
  const oddities = new OddityTally();
  let at = from;

  function readSlice(): boolean {
    for (const end = Math.min(bytes.length, at + BYTES_PER_SLICE); at < end; ) {
      const row = builder.rows;
      const next = plain ? plain.read(at) : -1;
      const after = next >= 0 ? next : readFully(at);
      if (after < 0) return false;
      if (builder.rows > row) starts[row] = at;
      at = after;
    }
    return at < bytes.length;
  }

  function readFully(start: number): number {
    const place = (): string => linePlace(bytes, start, linesBefore);
    let record: TextRecord | null;
    try {
      record = format.record(bytes, start);
    } catch (error) {
      if (!(error instanceof LineFault)) throw error;
      reading.fault(() => reading.errorAt(place(), error.message));
      return -1;
    }
    if (!record) return -1;
    const { cells, next, oddity } = record;
    if (oddity) oddities.add(oddity, place);
    if (cells.length === 0) return next;
    if (fitsWidth(cells, builder.cols)) builder.addRow(cells);
    else reading.fault(() => reading.errorAt(place(), describeRagged(cells, format), format.remedy));
    return next;
  }

  while (readSlice()) yield at / bytes.length;
  return { builder, source: sourceOf(bytes, starts, format, linesBefore), end: at, oddities };
}

function sourceOf(bytes: Uint8Array, starts: Uint32Array, format: RowFormat, linesBefore: number): RowSource {
  return {
    cells: (row) => (format.record(bytes, starts[row]) as TextRecord).cells,
    place: (row) => linePlace(bytes, starts[row], linesBefore),
  };
}

export function describeRagged(cells: readonly string[], format: Pick<RowFormat, "heads" | "expectation">): string {
  const { heads, expectation } = format;
  const last = filledLength(cells);
  const detail =
    cells.length < heads.length
      ? `nothing is left for column "${heads[cells.length].name}"`
      : `${quoted(cells[last - 1])} in column ${last} comes after the last, "${heads[heads.length - 1].name}"`;
  return `${countOf(cells.length, "cell")}, but ${expectation}: ${detail}. Correct the line.`;
}
