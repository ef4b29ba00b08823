// The XML is written row by row. The libraries for this keep an object per cell, which a million rows cannot afford.
import { DataError } from "../../base/errors.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { type Bytes, ZipBuilder } from "./bytes.ts";
import type { Lines, Sheet } from "./sheet.ts";

const MOST = { rows: 1_048_575, columns: 16_384, letters: 32_767 };

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = "application/vnd.openxmlformats";

const FIXED_PARTS = {
  "[Content_Types].xml":
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/>` +
    `<Override PartName="/xl/workbook.xml" ContentType="${MEDIA}-officedocument.spreadsheetml.sheet.main+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${MEDIA}-officedocument.spreadsheetml.worksheet+xml"/>` +
    "</Types>",
  "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
  "xl/workbook.xml":
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">` +
    '<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>',
  "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
};

/** A number cell would lose the leading zeros or the last digits of these. */
const CODE_LIKE = /^(?:0\d+|\d{16,})$/;
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "\r": "&#13;",
  "\n": "\n",
  "\t": "\t",
};

export function* writeWorkbook(sheet: Sheet): Work<Bytes> {
  if (sheet.rows > MOST.rows || sheet.columns.length > MOST.columns) {
    throw new DataError(
      `An Excel sheet holds ${formatCount(MOST.rows)} rows and ${formatCount(MOST.columns)} columns, and the data has ` +
        `${countOf(sheet.rows, "row")} and ${countOf(sheet.columns.length, "column")}. Choose CSV.`,
    );
  }
  const zip = new ZipBuilder();
  for (const [name, xml] of Object.entries(FIXED_PARTS)) {
    yield* within(0, 0, zip.addBytes(name, new TextEncoder().encode(XML + xml)));
  }
  yield* zip.addLines("xl/worksheets/sheet1.xml", worksheetLines(sheet), sheet.rows);
  return zip.finish();
}

function relation(type: string, target: string): string {
  return (
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
    `<Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`
  );
}

function worksheetLines({ rows, columns, cells }: Sheet): Lines {
  const letters = columns.map((_, j) => columnLetters(j));
  const line = (row: number): string => {
    let xml = `<row r="${row + 2}">`;
    for (const [j, cell] of cells(row).entries()) {
      if (cell === "") continue;
      const place = letters[j] + (row + 2);
      const number = String(Number(cell));
      const isNumber = columns[j].type === "numeric" || (number === cell && Number.isFinite(Number(cell)));
      xml += isNumber && !CODE_LIKE.test(cell) ? `<c r="${place}"><v>${number}</v></c>` : textCell(place, cell);
    }
    return `${xml}</row>`;
  };
  const header = columns.map(({ name }, j) => textCell(`${letters[j]}1`, name)).join("");
  const opening = `<worksheet xmlns="${MAIN}"><dimension ref="A1:${letters.at(-1)}${rows + 1}"/><sheetData>`;
  return { head: [XML, opening, `<row r="1">${header}</row>`], line, foot: "</sheetData></worksheet>" };
}

/** A text cell is never run as a formula, so it needs no guard. */
function textCell(place: string, text: string): string {
  if (text.length > MOST.letters) {
    throw new DataError(
      `Cell ${place} has ${formatCount(text.length)} letters, and Excel takes ${formatCount(MOST.letters)}. Choose CSV.`,
    );
  }
  // XML cannot hold control characters. Excel spells them _x0001_, and so has to escape text of that form too.
  const escaped = text.replace(
    /[&<>\p{Cc}\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)/gu,
    (letter) => ENTITIES[letter] ?? `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

/** A to Z, then AA. */
function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}
