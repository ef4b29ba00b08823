import { messageOf, UsageError } from "../../base/errors.ts";
import { setOption } from "../../base/notice.ts";
import { didYouMean } from "../../base/suggest.ts";
import { formatBytes, listNames } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { GridBuilder, withGivenTypes } from "./grid-builder.ts";
import { findLayout } from "./layout.ts";
import { type Parsed, quoted, type Reading } from "./reading.ts";
import { filledLength, isComment } from "./records.ts";
import { isFooter, noteSkipped } from "./remarks.ts";
import { describeRagged } from "./rows.ts";
import { guessDecimal, Spelling } from "./spelling.ts";
import type { Entry } from "./zip.ts";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** A workbook is held as objects while it is read, so it gets this share of the limits. */
const SHARE_OF_LIMITS = 0.2;

export async function openWorkbook(
  bytes: Uint8Array,
  parts: readonly Entry[],
  reading: Reading,
): Promise<Work<Parsed>> {
  reading.settings.format = "xlsx";
  await checkParts(parts, reading);
  const { default: readWorkbook } = await import("read-excel-file/universal");
  const sheets: Sheet[] = await readWorkbook(new Uint8Array(bytes).buffer).catch((error: unknown) => {
    throw reading.error(`is not a sound workbook (${messageOf(error)}). Open it and save it again, or save it as CSV.`);
  });
  return readSheet(chooseSheet(sheets, reading), reading);
}

/** The library verifies no checksum, and would fill in every row up to one far-off cell. */
async function checkParts(parts: readonly Entry[], reading: Reading): Promise<void> {
  const xml = parts.filter(({ name }) => /\.(?:xml|rels)$/.test(name));
  const size = xml.reduce((sum, part) => sum + part.size, 0);
  const most = reading.limits.bytes * SHARE_OF_LIMITS;
  if (size > most) {
    throw reading.error(
      `unpacks to ${formatBytes(size)}, and the limit for a workbook is ${formatBytes(most)}. Save it as CSV.`,
    );
  }
  let cells = 0;
  for (const part of xml) {
    const text = new TextDecoder().decode(await part.open());
    let [rows, columns] = [0, 0];
    for (const [, row] of text.matchAll(/<(?:\w+:)?row\s[^>]{0,200}?\br=["'](\d+)/g))
      rows = Math.max(rows, Number(row));
    for (const [, letters, row] of text.matchAll(/\sr=["']([A-Z]+)(\d+)["'][^>]{0,200}(?<!\/)>/g)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
      );
    }
    cells += rows * Math.max(1, columns);
    if (cells > reading.limits.cells * SHARE_OF_LIMITS) {
      const reach = `reaches row ${rows} and column ${columns} in one sheet, which is past the limit for a workbook`;
      throw reading.error(`${reach}. Delete any stray cell, or save the table as CSV.`);
    }
  }
}

function chooseSheet(sheets: readonly Sheet[], reading: Reading): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  const wanted = reading.options.sheet;
  reading.sheets = names;
  // A cover sheet or a page of notes often comes first.
  const sizes = sheets.map(({ data }) =>
    data.reduce((sum, row) => sum + row.filter((cell) => cell !== null).length, 0),
  );
  const guessed = sizes.findIndex((size) => 4 * size >= Math.max(...sizes));
  const named = names.findIndex((name) => name.toLowerCase() === String(wanted).toLowerCase());
  const chosen =
    sheets[wanted === undefined ? guessed : typeof wanted === "string" && named >= 0 ? named : Number(wanted)];
  if (!chosen) {
    if (wanted === undefined) throw reading.error("has no sheet.");
    const help = didYouMean(String(wanted), names) || ` Its sheets are ${listNames(names)}.`;
    throw new UsageError(`${reading.name} has no sheet ${JSON.stringify(wanted)}.${help}`);
  }
  reading.settings.sheet = chosen.sheet;
  if (wanted === undefined && sizes.filter(Boolean).length > 1) {
    reading.note({
      kind: "sheet-chosen",
      level: "info",
      text: `Of the sheets ${listNames(names)}, ${quoted(chosen.sheet)} is read.`,
      remedy: setOption("To choose another", "sheet"),
    });
  }
  return chosen;
}

function textOfCell(cell: unknown, decimal: string): string {
  if (typeof cell === "number") return String(cell).replace(".", decimal);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell instanceof Date) return cell.toJSON()?.replace(/(?:T00:00:00)?\.000Z$|Z$/, "") ?? "";
  return String(cell ?? "").trim();
}

function* readSheet({ sheet, data }: Sheet, reading: Reading): Work<Parsed> {
  const { options } = reading;
  const isFilled = (cell: unknown): boolean => cell !== null;
  const filled = data.flatMap((row, at) => (at >= (options.skipLines ?? 0) && row.some(isFilled) ? [at] : []));
  if (filled.length === 0) throw reading.error(`has nothing in sheet ${quoted(sheet)}.`);
  const margin = filled.reduce((least, at) => Math.min(least, data[at].findIndex(isFilled)), Number.POSITIVE_INFINITY);
  const cellsAt = (at: number, decimal: string): string[] =>
    data[at].slice(margin).map((cell) => textOfCell(cell, decimal));
  const sample = filled.slice(0, 1000);
  const top = sample.map((at) => cellsAt(at, "."));
  const { names, tableStart, dataStart } = findLayout(top, reading);
  const lastRow = (): string[] => cellsAt(filled[filled.length - 1], ".");
  for (; filled.length > dataStart && isFooter(lastRow(), top.slice(dataStart), names.length); filled.pop()) {
    noteSkipped(lastRow(), "at the end", reading);
  }
  reading.settings.skipLines = options.skipLines ?? filled[tableStart];

  // Numbers that were typed as text have a spelling to guess. True numbers are then spelled the same way.
  const typed = sample.slice(dataStart).flatMap((at) => data[at].filter((cell) => typeof cell === "string"));
  const spelling = new Spelling(guessDecimal(typed, undefined, reading), options);
  const heads = withGivenTypes(
    names.map((name) => ({ name })),
    reading,
  );
  const builder = new GridBuilder(heads, filled.length - dataStart, spelling, reading);
  const kept: number[] = [];
  const place = (at: number): string => `sheet ${quoted(sheet)}, row ${at + 1}`;
  for (const at of filled.slice(dataStart)) {
    const cells = cellsAt(at, spelling.decimal);
    if (filledLength(cells) <= names.length) {
      builder.addRow(cells);
      kept.push(at);
    } else if (!isComment(cells)) {
      const format = { heads, expectation: `the table has ${names.length}` };
      reading.fault(() => reading.errorAt(place(at), describeRagged(cells.slice(0, filledLength(cells)), format)));
    }
    if (at % 256 === 0) yield (0.9 * at) / data.length;
  }
  const source = {
    cells: (row: number) => cellsAt(kept[row], spelling.decimal),
    place: (row: number) => place(kept[row]),
  };
  const grid = yield* within(0.9, 1, builder.finish(source));
  spelling.report(reading);
  return { grid, hints: {} };
}
