// ARFF, and KEEL's dialect of it.
import type { Note } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import { asNumbers } from "../../data/answers.ts";
import type { DeclaredAttribute } from "../../data/origin.ts";
import { tableColumns } from "../../data/writable.ts";
import { declaredAttributes, type Nominal, nominalOf, withDeclaredColumns } from "./declarations.ts";
import { stemOf } from "./formats.ts";
import type { Lines, Sheet, SheetColumn } from "./sheet.ts";

const BARE_WORD = /^(?!\?$|<null>$)[^\s,'"{}[\]%\\\p{C}]+$/u;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const DATE_PATTERNS = [
  { form: /^\d{4}-\d\d-\d\d$/, pattern: "yyyy-MM-dd" },
  { form: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/, pattern: "yyyy-MM-dd HH:mm:ss" },
  { form: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/, pattern: "yyyy-MM-dd'T'HH:mm:ss" },
];

interface Attribute {
  column: SheetColumn;
  declared?: DeclaredAttribute;
  nominal: Nominal | null;
}

export function arffLines(given: Sheet, notify: Note): Lines {
  const sheet = withExtrasBeforeAnswers(withDeclaredColumns(given, notify));
  const { conventions } = sheet;
  const attributes = attributesOf(sheet);
  const isFromArff = conventions?.format === "arff";
  const declarations = attributes.map(
    (attribute) => `@attribute ${word(attribute.column.name)} ${arffType(attribute, isFromArff)}`,
  );
  const cells = cellWriter(sheet, attributes);
  return {
    head: [relationLine(sheet), "", ...declarations, "", "@data"],
    line: isFromArff && conventions.isSparse ? sparseWriter(cells, attributes) : (row) => cells(row).join(","),
  };
}

export function keelLines(given: Sheet, notify: Note): Lines {
  const sheet = withExtrasBeforeAnswers(withDeclaredColumns(given, notify));
  const { columns } = sheet;
  const named = (...roles: SheetColumn["role"][]): string =>
    columns.flatMap(({ name, role }) => (roles.includes(role) ? [word(name)] : [])).join(", ");
  const isFreeText = ({ type }: SheetColumn): boolean => type === "text" || type === "date";
  const freeText = columns.filter(isFreeText).map(({ name }) => name);
  if (freeText.length > 0)
    notify({
      kind: "types-lost",
      level: "info",
      text: `KEEL has no text or dates, so ${listNames(freeText)} became nominal.`,
    });
  const attributes = attributesOf({
    ...sheet,
    columns: columns.map((column) => (isFreeText(column) ? { ...column, type: "nominal" } : column)),
  });
  const outputs = named("label", "target");
  const head = [
    relationLine(sheet),
    ...attributes.map((attribute) => `@attribute ${word(attribute.column.name)} ${keelType(attribute)}`),
    `@inputs ${named("feature")}`,
    ...(outputs ? [`@outputs ${outputs}`] : []),
    "@data",
  ];
  const cells = cellWriter(sheet, attributes);
  return { head, line: (row) => cells(row).join(", ") };
}

/** MEKA counts its labels in the relation's name. */
function relationLine({ name, conventions }: Sheet): string {
  return `@relation ${word((conventions && "relation" in conventions && conventions.relation) || stemOf(name))}`;
}

function attributesOf(sheet: Sheet): Attribute[] {
  const all = declaredAttributes(sheet);
  return sheet.columns.map((column) => {
    const declared = all.get(column.name);
    return { column, declared, nominal: nominalOf(column, declared) };
  });
}

/** Weka takes the last attribute for the class, so Pith's own columns must not come after it. */
function withExtrasBeforeAnswers(sheet: Sheet): Sheet {
  const { columns } = sheet;
  const order = [...columns.keys()];
  const end = columns.findLastIndex(({ name, role }) => role !== "ignored" || !name.startsWith("pith_")) + 1;
  const start = columns.slice(0, end).findLastIndex(({ role }) => role !== "label" && role !== "target") + 1;
  order.push(...order.splice(start, end - start));
  return tableColumns(sheet, order);
}

function cellWriter({ cells }: Sheet, attributes: readonly Attribute[]): (row: number) => string[] {
  const words = attributes.map(({ column, nominal }) => (nominal?.values ?? column.categories).map(word));
  return (row) =>
    cells(row).map((cell, j) => {
      const { column, nominal } = attributes[j];
      const value = column.values[row];
      if (Number.isNaN(value)) return "?";
      return nominal ? words[j][nominal.placeOf(value)] : column.type === "numeric" ? cell : words[j][value];
    });
}

/** Leaves out zeros and each nominal attribute's first value. */
function sparseWriter(cells: (row: number) => string[], attributes: readonly Attribute[]): Lines["line"] {
  const zeros = attributes.map(({ column, nominal }) =>
    nominal ? word(nominal.values[0] ?? "") : column.type === "numeric" && "0",
  );
  return (row) =>
    `{${cells(row)
      .flatMap((cell, j) => (cell === zeros[j] ? [] : [`${j} ${cell}`]))
      .join(",")}}`;
}

function arffType({ column, declared, nominal }: Attribute, isFromArff: boolean): string {
  const { type, role, categories } = column;
  if (nominal) return `{${nominal.values.map(word).join(",")}}`;
  if (type === "numeric" || (role === "label" && declared?.type === "numeric")) return "numeric";
  if (isFromArff && declared?.type === type) return declared.spelled;
  const date = type === "date" && DATE_PATTERNS.find(({ form }) => categories.every((cell) => form.test(cell)));
  return date ? `date "${date.pattern}"` : "string";
}

/** KEEL scales by the declared range, so it stays the source's unless a value lies outside. */
function keelType({ column, declared, nominal }: Attribute): string {
  if (nominal) return `{${nominal.values.map(word).join(", ")}}`;
  const [, kind, from, to] = /^(\w*)\s*\[\s*([^,\s]+)\s*,\s*([^\]\s]+)\s*\]$/.exec(declared?.spelled ?? "") ?? [];
  const { values } = asNumbers(column) ?? column;
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (from === undefined) return min <= max ? `real [${min}, ${max}]` : "real [0, 0]";
  const isInteger = /^integer$/i.test(kind) && !values.some((value) => Math.abs(value % 1) > 0);
  return `${isInteger ? "integer" : "real"} [${min < Number(from) ? min : from}, ${max > Number(to) ? max : to}]`;
}

/** A name or category, quoted and escaped as Weka does it wherever it is more than a plain word. */
function word(text: string): string {
  if (BARE_WORD.test(text)) return text;
  return `'${text.replace(/[\\'"%\n\r\t]/g, (letter) => ESCAPES[letter] ?? `\\${letter}`)}'`;
}
