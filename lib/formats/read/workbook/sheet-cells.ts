import type { Book } from "./book.ts";
import { type NumberFormat, shownDigits, shownTime } from "./number-formats.ts";
import { type Attributes, RichText, unescapeText, walkXml } from "./xml.ts";

/** A cell that is held as text, but is none in the workbook. */
export interface TypedCell {
  kind: "boolean" | "time" | "uncomputed";
  text: string;
}

export type Cell = number | string | TypedCell | undefined;

export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface SheetCells {
  name: string;
  isHidden: boolean;
  /** With holes for empty rows and cells. */
  rows: Cell[][];
  size: number;
  merges: Range[];
  /** Per column, the format of its numbers; null where they differ. */
  formats: (string | null | undefined)[];
}

const GENERAL: NumberFormat = { code: "General", kind: "number" };
const UNCOMPUTED: TypedCell = { kind: "uncomputed", text: "" };
const BOOLEANS: TypedCell[] = ["FALSE", "TRUE"].map((text) => ({ kind: "boolean", text }));

/** `checkReach` hears of the rows and columns so far, before room is made for them. */
export function readSheetCells(
  xml: string,
  book: Book,
  checkReach: (rows: number, columns: number) => void,
): Omit<SheetCells, "name" | "isHidden"> {
  const sheet: Omit<SheetCells, "name" | "isHidden"> = { rows: [], size: 0, merges: [], formats: [] };
  const rich = new RichText();
  const zeroFormulas: [number, number][] = [];
  let [row, column, width] = [-1, -1, 0];
  let cell: Attributes = {};
  let value: string | undefined;
  let [isFormula, hasComputed] = [false, false];

  function contents(): Cell {
    const { t: type = "n", s: style } = cell;
    if (type === "inlineStr") return rich.take() || value;
    if (isFormula && (value === undefined || (value === "" && type !== "str"))) return UNCOMPUTED;
    if (!value) return undefined;
    if (type === "s") return book.strings[Number(value)];
    if (type === "b") return BOOLEANS[Number(value === "1" || value === "true")];
    if (type === "d") return { kind: "time", text: value.replace(/(?:T00:00:00)?(?:\.0+)?Z?$/, "") };
    const number = Number(value);
    if (type !== "n" || !Number.isFinite(number)) return unescapeText(value);
    const format = book.formats[Number(style ?? 0)] ?? GENERAL;
    const earlier = sheet.formats[column];
    sheet.formats[column] = earlier === undefined || earlier === format.code ? format.code : null;
    if (format.kind === "number") return /^\d{16,}$/.test(value) ? value : number;
    if (format.kind === "digits")
      return Number.isSafeInteger(number) && number >= 0 ? shownDigits(number, format) : number;
    const text = shownTime(number, format, book.isFrom1904);
    return text === null ? number : { kind: "time", text };
  }

  function store(): void {
    const found = contents();
    if (found === undefined || found === "") return;
    if (column >= width || row >= sheet.rows.length) {
      width = Math.max(width, column + 1);
      checkReach(Math.max(sheet.rows.length, row + 1), width);
    }
    sheet.rows[row] ??= [];
    sheet.rows[row][column] = found;
    sheet.size++;
    if (isFormula && value === "0") zeroFormulas.push([row, column]);
    else if (isFormula && found !== UNCOMPUTED) hasComputed = true;
  }

  walkXml(xml, {
    open(name, attributes) {
      if (name === "c") {
        cell = attributes();
        [value, isFormula] = [undefined, false];
        [row, column] = cell.r ? placeOf(cell.r) : [Math.max(0, row), column + 1];
      } else if (name === "row") [row, column] = [(Number(attributes().r) || row + 2) - 1, -1];
      else if (name === "f") isFormula = true;
      else if (name === "mergeCell") {
        const [from, to = from] = (attributes().ref ?? "").split(":").map(placeOf);
        const [bottom, right] = [Math.min(to[0], sheet.rows.length - 1), Math.min(to[1], width - 1)];
        sheet.merges.push({ top: from[0], left: from[1], bottom, right });
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "v") value = text;
      else if (name === "c") store();
      else rich.close(name, text);
    },
  });
  // XlsxWriter, which pandas uses, gives every formula the value 0.
  if (book.wantsRecomputing && !hasComputed) for (const [at, j] of zeroFormulas) sheet.rows[at][j] = UNCOMPUTED;
  return sheet;
}

/** Row and column from 0, for "B7". */
function placeOf(reference: string): [number, number] {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,8})$/.exec(reference) ?? [];
  if (!letters) throw new Error("a cell has no proper address");
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
  return [Number(digits) - 1, column - 1];
}

export function textOfCell(cell: Cell, decimal = "."): string {
  if (typeof cell === "number") return String(cell).replace(".", decimal);
  return typeof cell === "object" ? cell.text : (cell ?? "");
}
