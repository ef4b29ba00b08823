// ARFF, and KEEL's dialect of it.
import type { Note } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import { tableColumns } from "../../data/writable.ts";
import { stemOf } from "./formats.ts";
import type { Lines, Sheet, SheetColumn } from "./sheet.ts";

const BARE_WORD = /^[\w.+\-/]+$/;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const DATE_PATTERNS = [
  { form: /^\d{4}-\d\d-\d\d$/, pattern: "yyyy-MM-dd" },
  { form: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/, pattern: "yyyy-MM-dd HH:mm:ss" },
  { form: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/, pattern: "yyyy-MM-dd'T'HH:mm:ss" },
];

export function arffLines(given: Sheet): Lines {
  const sheet = withExtrasBeforeAnswer(given);
  const attributes = sheet.columns.map((column) => `@attribute ${word(column.name)} ${arffType(column)}`);
  return {
    head: [`@relation ${word(stemOf(sheet.name))}`, "", ...attributes, "", "@data"],
    line: rowWriter(sheet, ","),
  };
}

export function keelLines(given: Sheet, notify: Note): Lines {
  const sheet = withExtrasBeforeAnswer(given);
  const { columns } = sheet;
  const named = (...roles: SheetColumn["role"][]): string =>
    columns.flatMap(({ name, role }) => (roles.includes(role) ? [word(name)] : [])).join(", ");
  const freeText = columns.filter(({ type }) => type === "text" || type === "date").map(({ name }) => name);
  if (freeText.length > 0)
    notify({
      kind: "types-lost",
      level: "info",
      text: `KEEL has no text or dates, so ${listNames(freeText)} became nominal.`,
    });
  const outputs = named("label", "target");
  const head = [
    `@relation ${word(stemOf(sheet.name))}`,
    ...columns.map((column) => `@attribute ${word(column.name)} ${keelType(column)}`),
    `@inputs ${named("feature")}`,
    ...(outputs ? [`@outputs ${outputs}`] : []),
    "@data",
  ];
  return { head, line: rowWriter(sheet, ", ") };
}

/** Weka takes the last attribute for the class, so Pith's own columns must not come after it. */
function withExtrasBeforeAnswer(sheet: Sheet): Sheet {
  const order = [...sheet.columns.keys()];
  const last = sheet.columns.findLastIndex(({ name, role }) => role !== "ignored" || !name.startsWith("pith_"));
  const role = sheet.columns[last]?.role;
  if (role === "label" || role === "target") order.push(...order.splice(last, 1));
  return tableColumns(sheet, order);
}

function rowWriter({ columns, cells }: Sheet, separator: string): Lines["line"] {
  const words = columns.map(({ type, categories }) => (type === "numeric" ? null : categories.map(word)));
  return (row) =>
    cells(row)
      .map((cell, j) => {
        const value = columns[j].values[row];
        return Number.isNaN(value) ? "?" : (words[j]?.[value] ?? cell);
      })
      .join(separator);
}

function arffType({ type, categories }: SheetColumn): string {
  if (type === "numeric") return "numeric";
  if (type === "nominal" && categories.length > 0) return `{${categories.map(word).join(",")}}`;
  const date = type === "date" && DATE_PATTERNS.find(({ form }) => categories.every((cell) => form.test(cell)));
  return date ? `date "${date.pattern}"` : "string";
}

function keelType({ type, categories, values }: SheetColumn): string {
  if (type !== "numeric" && categories.length > 0) return `{${categories.map(word).join(", ")}}`;
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? `real [${min}, ${max}]` : "real [0, 0]";
}

/** A name or category, quoted and escaped as Weka does it wherever it is more than a plain word. */
function word(text: string): string {
  if (BARE_WORD.test(text)) return text;
  return `'${text.replace(/[\\'"%\n\r\t]/g, (letter) => ESCAPES[letter] ?? `\\${letter}`)}'`;
}
