// Pith reads the XML itself, because the libraries drop what gives a cell its meaning: its format, merging and formula.
import { DataError, messageOf } from "../../../base/errors.ts";
import { formatBytes } from "../../../base/wording.ts";
import type { Work } from "../../../base/work.ts";
import type { Parsed, Reading } from "../reading.ts";
import type { Entry } from "../zip.ts";
import { readBook } from "./book.ts";
import { chooseSheet } from "./choose-sheet.ts";
import { readSheetCells, type SheetCells } from "./sheet-cells.ts";
import { readSheetTable } from "./sheet-table.ts";

/** A workbook is held as objects while it is read, so it gets this share of the limits. */
const SHARE_OF_LIMITS = 0.2;

export async function openWorkbook(parts: readonly Entry[], reading: Reading): Promise<Work<Parsed>> {
  reading.settings.format = "xlsx";
  const size = parts.reduce((sum, part) => sum + (/\.(?:xml|rels)$/.test(part.name) ? part.size : 0), 0);
  const most = reading.limits.bytes * SHARE_OF_LIMITS;
  if (size > most) {
    throw reading.error(
      `unpacks to ${formatBytes(size)}, and the limit for a workbook is ${formatBytes(most)}. Save it as CSV.`,
    );
  }
  const sheets = await readSheets(parts, reading).catch((error: unknown) => {
    reading.options.signal?.throwIfAborted();
    if (error instanceof DataError) throw error;
    throw reading.error(`is not a sound workbook (${messageOf(error)}). Open it and save it again, or save it as CSV.`);
  });
  const sheet = chooseSheet(sheets, reading);
  reading.settings.sheet = sheet.name;
  return readSheetTable(sheet, reading);
}

async function readSheets(parts: readonly Entry[], reading: Reading): Promise<SheetCells[]> {
  const unread = new Map(parts.map((part) => [part.name.toLowerCase(), part]));
  async function textOf(path: string): Promise<string> {
    const part = unread.get(path.toLowerCase());
    unread.delete(path.toLowerCase());
    return new TextDecoder().decode(await part?.open());
  }
  const book = await readBook(textOf);
  const sheets: SheetCells[] = [];
  let room = reading.limits.cells * SHARE_OF_LIMITS;
  for (const { name, path, isHidden } of book.sheets) {
    let reach = 0;
    const cells = readSheetCells(await textOf(path), book, (rows, columns) => {
      reach = rows * columns;
      if (reach <= room) return;
      const cause = `reaches row ${rows} and column ${columns} in one sheet, which is past the limit for a workbook`;
      throw reading.error(`${cause}. Delete any stray cell, or save the table as CSV.`);
    });
    room -= reach;
    sheets.push({ name, isHidden, ...cells });
  }
  return sheets;
}
