// The parts of an xlsx file that all its sheets share (ECMA-376, part 1, section 18).
import { builtInCode, type NumberFormat, numberFormat } from "./number-formats.ts";
import { decodeEntities, RichText, walkXml } from "./xml.ts";

export interface Book {
  sheets: { name: string; path: string; isHidden: boolean }[];
  strings: string[];
  /** By a cell's style. */
  formats: NumberFormat[];
  isFrom1904: boolean;
  /** The program that wrote it leaves the formulas to the one that opens it. */
  wantsRecomputing: boolean;
}

/** `textOf` gives "" for a part that is not there. */
export async function readBook(textOf: (path: string) => Promise<string>): Promise<Book> {
  const links = new Map<string | undefined, string>();
  walkXml(await textOf("xl/_rels/workbook.xml.rels"), {
    open(_, attributes) {
      const { Id, Type = "", Target } = attributes();
      if (!Target) return;
      const path = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
      links.set(/\/(sharedStrings|styles)$/.exec(Type)?.[1] ?? Id, path);
    },
  });
  const book: Book = {
    sheets: [],
    strings: readStrings(await textOf(links.get("sharedStrings") ?? "xl/sharedStrings.xml")),
    formats: readFormats(await textOf(links.get("styles") ?? "xl/styles.xml")),
    isFrom1904: false,
    wantsRecomputing: false,
  };
  const isOn = (flag: string | undefined): boolean => flag === "1" || flag === "true";
  walkXml(await textOf("xl/workbook.xml"), {
    open(tag, attributes) {
      const found = attributes();
      if (tag === "workbookPr") book.isFrom1904 ||= isOn(found.date1904);
      if (tag === "calcPr") book.wantsRecomputing = isOn(found.fullCalcOnLoad);
      const path = tag === "sheet" && links.get(Object.entries(found).find(([key]) => key.endsWith(":id"))?.[1]);
      if (!path) return;
      const { name = "", state = "visible" } = found;
      book.sheets.push({ name: decodeEntities(name), path, isHidden: state !== "visible" });
    },
  });
  return book;
}

function readStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === "si" ? strings.push(rich.take()) : rich.close(name, text)),
  });
  return strings;
}

function readFormats(xml: string): NumberFormat[] {
  const own = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let isInCellStyles = false;
  walkXml(xml, {
    open(name, attributes) {
      isInCellStyles ||= name === "cellXfs";
      const { numFmtId = 0, formatCode = "" } = attributes();
      const id = Number(numFmtId);
      if (name === "numFmt") own.set(id, decodeEntities(formatCode).slice(0, 255));
      if (name === "xf" && isInCellStyles) formats.push(numberFormat(own.get(id) ?? builtInCode(id)));
    },
    close(name) {
      if (name === "cellXfs") isInCellStyles = false;
    },
  });
  return formats;
}
