// Finds the table among the cells of a sheet.
import { countOf } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import type { WorkbookColumn } from "../../../data/origin.ts";
import { RECOMPUTE } from "../../../data/roles.ts";
import { GridBuilder } from "../grid-builder.ts";
import { evidenceOf, guessDecimal, withListsAsWords } from "../guess-decimal.ts";
import type { Head } from "../head.ts";
import { findLayout } from "../layout.ts";
import { recordSpelling } from "../number-looks.ts";
import { OddityTally } from "../oddities.ts";
import { type Parsed, quoted, type Reading } from "../reading.ts";
import { filledLength, isComment } from "../records.ts";
import { isFooter, noteSkipped, repeatsHeader } from "../remarks.ts";
import { describeRagged } from "../rows.ts";
import { Spelling } from "../spelling.ts";
import { fillMerges } from "./merges.ts";
import { type Cell, type SheetCells, textOfCell } from "./sheet-cells.ts";

export function* readSheetTable(sheet: SheetCells, reading: Reading): Work<Parsed> {
  const { options } = reading;
  const { rows, name } = sheet;
  const titles = fillMerges(sheet, reading);
  const hasText = (row: Cell[]): boolean => row.some((cell) => textOfCell(cell) !== "");
  const filled = rows.flatMap((row, at) => (at >= (options.skipLines ?? 0) && hasText(row) ? [at] : []));
  if (filled.length === 0) throw reading.error(`has nothing in sheet ${quoted(name)}.`);
  const margin = filled.reduce(
    (least, at) =>
      Math.min(
        least,
        rows[at].findIndex((cell) => cell !== undefined),
      ),
    Number.POSITIVE_INFINITY,
  );
  const breadth = filled.reduce((most, at) => Math.max(most, rows[at].length), 0) - margin;
  const mapCells = (at: number, change: (cell: Cell) => string): string[] =>
    Array.from({ length: breadth }, (_, j) => change(rows[at][margin + j]));
  const cellsAt = (at: number, decimal = "."): string[] => mapCells(at, (cell) => textOfCell(cell, decimal));
  const sample = filled.slice(0, 1000);
  const top = sample.map((at) => cellsAt(at));
  const layout = findLayout(top, reading);
  const { tableStart, dataStart, unlikeRows } = layout;
  const width = layout.heads.length;
  const lastRow = (): string[] => cellsAt(filled[filled.length - 1]);
  for (; filled.length > dataStart && isFooter(lastRow(), top.slice(dataStart), width); filled.pop()) {
    noteSkipped(lastRow(), "at the end", reading);
  }
  reading.settings.skipLines = options.skipLines ?? filled[tableStart];

  // Numbers that were typed as text have a spelling to guess. True numbers are then spelled the same way.
  const typed = sample.slice(dataStart).map((at) => mapCells(at, (cell) => (typeof cell === "string" ? cell : "")));
  const heads = withListsAsWords(layout.heads, evidenceOf(layout.heads, top.slice(dataStart)), ",", reading);
  const decimal = guessDecimal(evidenceOf(heads, typed), undefined, reading);
  decimal.report();
  const spelling = new Spelling(decimal.mark, options);
  const builder = new GridBuilder(heads, filled.length - dataStart, spelling, reading);
  const oddities = new OddityTally();
  const kept: number[] = [];
  const place = (at: number): string => `sheet ${quoted(name)}, row ${at + 1}`;
  for (const at of filled.slice(dataStart)) {
    const cells = cellsAt(at, decimal.mark);
    if (titles.has(at)) oddities.add("section-title", () => place(at));
    else if (unlikeRows && repeatsHeader(cells, unlikeRows)) oddities.add("repeated-header", () => place(at));
    else if (filledLength(cells) <= width) {
      builder.addRow(cells);
      kept.push(at);
    } else if (!isComment(cells)) {
      const format = { heads, expectation: `the table has ${width}` };
      reading.fault(() => reading.errorAt(place(at), describeRagged(cells.slice(0, filledLength(cells)), format)));
    }
    if (at % 256 === 0) yield (0.9 * at) / rows.length;
  }
  oddities.report(reading);
  const source = { cells: (row: number) => cellsAt(kept[row], decimal.mark), place: (row: number) => place(kept[row]) };
  const grid = yield* within(0.9, 1, builder.finish(source));
  recordSpelling(spelling, reading);
  const { columns, uncomputed } = surveyTypes(
    heads,
    kept.map((at) => rows[at]),
    margin,
    sheet.formats,
    reading,
  );
  return { grid, hints: { ...layout.hints, uncomputed }, conventions: { format: "xlsx", columns } };
}

/** What an export needs to give the cells their types back, and which columns hold nothing but formulas without values. */
function surveyTypes(
  heads: readonly Head[],
  rows: readonly Cell[][],
  margin: number,
  formats: SheetCells["formats"],
  reading: Reading,
): { columns: Map<string, WorkbookColumn>; uncomputed: number[] } {
  const columns = new Map<string, WorkbookColumn>();
  const uncomputed: number[] = [];
  for (const [j, { name }] of heads.entries()) {
    const counts = { boolean: 0, time: 0, uncomputed: 0, all: 0 };
    for (const { [margin + j]: cell } of rows) {
      if (typeof cell === "object") counts[cell.kind]++;
      if (cell !== undefined) counts.all++;
    }
    columns.set(name, {
      hasBooleans: counts.boolean > 0,
      hasTimes: counts.time > 0,
      shownAs: formats[margin + j] ?? undefined,
    });
    if (counts.uncomputed === 0) continue;
    if (counts.uncomputed === counts.all) uncomputed.push(j);
    else {
      const text = `Column "${name}" has ${countOf(counts.uncomputed, "gap")} from formulas that were never computed. ${RECOMPUTE}`;
      reading.note({ kind: "uncomputed-formulas", level: "warning", text, columns: [name] });
    }
  }
  return { columns, uncomputed };
}
