// The XML is written row by row. The libraries for this keep an object per cell, which a million rows cannot afford.
import { DataError } from "../../base/errors.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { numberFormat, timeAsNumber } from "../read/workbook/number-formats.ts";
import { type Bytes, ZipBuilder } from "./bytes.ts";
import { arePlainNumbers, type Lines, type Sheet, type SheetColumn, typesInSource } from "./sheet.ts";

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
    `<Override PartName="/xl/styles.xml" ContentType="${MEDIA}-officedocument.spreadsheetml.styles+xml"/>` +
    "</Types>",
  "_rels/.rels": relations({ officeDocument: "xl/workbook.xml" }),
  "xl/workbook.xml":
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">` +
    '<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>',
  "xl/_rels/workbook.xml.rels": relations({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
};

/** A number cell would lose the leading zeros or the last digits of these. */
const CODE_LIKE = /^(?:0\d+|[+-]?\d{16,})$/;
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
  const styles = new Styles();
  yield* zip.addLines("xl/worksheets/sheet1.xml", worksheetLines(sheet, styles), sheet.rows);
  yield* within(1, 1, zip.addBytes("xl/styles.xml", new TextEncoder().encode(XML + styles.xml())));
  return zip.finish();
}

function relations(targets: Record<string, string>): string {
  const links = Object.entries(targets).map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

/** The first id that Excel leaves to a file's own number formats. */
const FIRST_FORMAT = 164;

class Styles {
  private readonly codes: string[] = [];

  /** The attribute that gives a cell this number format. */
  attribute(code = "General"): string {
    if (code === "General") return "";
    return ` s="${this.codes.indexOf(code) + 1 || this.codes.push(code)}"`;
  }

  xml(): string {
    const list = (name: string, items: readonly string[]): string =>
      items.length > 0 ? `<${name} count="${items.length}">${items.join("")}</${name}>` : "";
    const style = (id: number): string =>
      `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" applyNumberFormat="1"/>`;
    const ids = this.codes.map((_, at) => FIRST_FORMAT + at);
    const parts = [
      list(
        "numFmts",
        this.codes.map(
          (code, at) => `<numFmt numFmtId="${ids[at]}" formatCode="${escaped(code).replaceAll('"', "&quot;")}"/>`,
        ),
      ),
      list("fonts", ['<font><sz val="11"/><name val="Calibri"/></font>']),
      list(
        "fills",
        ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
      ),
      list("borders", ["<border/>"]),
      list("cellStyleXfs", [style(0)]),
      list("cellXfs", [0, ...ids].map(style)),
      list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return `<styleSheet xmlns="${MAIN}">${parts.join("")}</styleSheet>`;
  }
}

/** Quantities, and classes that are plain numbers, make number cells. Codes are text, whatever they look like. */
function cellWriter(sheet: Sheet, column: SheetColumn, styles: Styles): (place: string, cell: string) => string {
  const { hasBooleans, hasTimes, shownAs } = typesInSource(sheet, column.name);
  const shownKind = numberFormat(shownAs ?? "General").kind;
  if (column.type === "numeric" || (column.role === "label" && arePlainNumbers(column.categories))) {
    const style = styles.attribute(shownKind === "number" ? shownAs : undefined);
    return (place, cell) =>
      CODE_LIKE.test(cell) ? textCell(place, cell) : `<c r="${place}"${style}><v>${Number(cell)}</v></c>`;
  }
  const timeCode = shownKind === "number" || shownKind === "digits" ? undefined : shownAs;
  return (place, cell) => {
    if (hasBooleans && /^(?:true|false)$/i.test(cell))
      return `<c r="${place}" t="b"><v>${Number(/^t/i.test(cell))}</v></c>`;
    const time = hasTimes && timeAsNumber(cell);
    return time
      ? `<c r="${place}"${styles.attribute(timeCode ?? time.code)}><v>${time.days}</v></c>`
      : textCell(place, cell);
  };
}

function worksheetLines(sheet: Sheet, styles: Styles): Lines {
  const { rows, columns, cells } = sheet;
  const letters = columns.map((_, j) => columnLetters(j));
  const writers = columns.map((column) => cellWriter(sheet, column, styles));
  const line = (row: number): string => {
    let xml = `<row r="${row + 2}">`;
    for (const [j, cell] of cells(row).entries()) if (cell !== "") xml += writers[j](letters[j] + (row + 2), cell);
    return `${xml}</row>`;
  };
  const header = columns.map(({ name }, j) => textCell(`${letters[j]}1`, name)).join("");
  // A date in a column of the usual width shows as ####.
  const wide = columns.flatMap(({ name }, j) =>
    typesInSource(sheet, name).hasTimes ? [`<col min="${j + 1}" max="${j + 1}" width="20" customWidth="1"/>`] : [],
  );
  const widths = wide.length > 0 ? `<cols>${wide.join("")}</cols>` : "";
  const opening = `<worksheet xmlns="${MAIN}"><dimension ref="A1:${letters.at(-1)}${rows + 1}"/>${widths}<sheetData>`;
  return { head: [XML, opening, `<row r="1">${header}</row>`], line, foot: "</sheetData></worksheet>" };
}

/** A text cell is never run as a formula, so it needs no guard. */
function textCell(place: string, text: string): string {
  if (text.length > MOST.letters) {
    throw new DataError(
      `Cell ${place} has ${formatCount(text.length)} letters, and Excel takes ${formatCount(MOST.letters)}. Choose CSV.`,
    );
  }
  return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

/** XML cannot hold control characters. Excel spells them _x0001_, and so has to escape text of that form too. */
function escaped(text: string): string {
  return text.replace(
    /[&<>\p{Cc}\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)/gu,
    (letter) => ENTITIES[letter] ?? `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** A to Z, then AA. */
function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}
