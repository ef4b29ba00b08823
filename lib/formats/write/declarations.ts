// Weka and KEEL pair a training file with a test file only if both declare the same attributes, in the same order.
import type { Note } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import { isNumberText, labelKey } from "../../data/labels.ts";
import type { DeclaredAttribute } from "../../data/origin.ts";
import { tableColumns, withColumns } from "../../data/writable.ts";
import type { Sheet, SheetColumn } from "./sheet.ts";

export function declaredAttributes({ conventions }: Sheet): Map<string, DeclaredAttribute> {
  const attributes = conventions && "attributes" in conventions ? conventions.attributes : [];
  return new Map(attributes.map((attribute) => [attribute.name, attribute]));
}

/** With the source's attributes in their places. Those that prototypes have no value for come back as gaps. */
export function withDeclaredColumns(sheet: Sheet, notify: Note): Sheet {
  const declared = declaredAttributes(sheet);
  if (declared.size === 0) return sheet;
  const present = new Set(sheet.columns.map(({ name }) => name));
  const absent = [...declared.values()].filter(({ name }) => !present.has(name) && name !== "fold");
  const added = [...present].filter((name) => !declared.has(name));
  const lost = absent.filter(({ isIgnored }) => !isIgnored).map(({ name }) => name);
  if (lost.length + added.length > 0) {
    const changes = [
      ...(lost.length > 0 ? [`lacks ${listNames(lost)}`] : []),
      ...(added.length > 0 ? [`adds ${listNames(added)}`] : []),
    ];
    const text = `The file ${changes.join(" and ")}, so it pairs only with a test file that is changed alike.`;
    notify({ kind: "attributes-changed", level: "info", text, columns: [...lost, ...added] });
    return sheet;
  }
  const values = new Float64Array(sheet.rows).fill(Number.NaN);
  const gaps = absent.map(({ name, type }): SheetColumn => ({ name, type, values, categories: [], role: "ignored" }));
  const whole = { ...sheet, columns: [...sheet.columns, ...gaps], cells: withColumns(sheet, gaps).cells };
  const places = new Map(whole.columns.map(({ name }, j) => [name, j]));
  return tableColumns(
    whole,
    [...declared.keys()].flatMap((name) => places.get(name) ?? []),
  );
}

/** A nominal attribute's values in order, and the place among them of each value of the column. */
export interface Nominal {
  values: readonly string[];
  placeOf(value: number): number;
}

/** Null for a column that is to be declared as anything else. */
export function nominalOf(column: SheetColumn, declared: DeclaredAttribute | undefined): Nominal | null {
  const { type, role, categories } = column;
  if (!declared?.values) {
    const isNominal =
      type === "nominal" &&
      categories.length > 0 &&
      !(role === "label" && declared?.type === "numeric" && categories.every(isNumberText));
    return isNominal ? { values: categories, placeOf: (value) => value } : null;
  }
  const values = [...declared.values];
  const exact = new Map(values.map((value, place) => [value, place]));
  const loose = new Map(values.map((value, place) => [labelKey(value), place]));
  const find = (word: string): number | undefined => exact.get(word) ?? loose.get(labelKey(word));
  if (type !== "numeric") {
    const places = categories.map((word) => find(word) ?? values.push(word) - 1);
    return { values, placeOf: (value) => places[value] };
  }
  // The 0/1 labels of a multi-label set are numbers to Pith, and a prototype's may lie in between.
  const isDeclared = column.values.every((value) => Number.isNaN(value) || find(String(value)) !== undefined);
  return isDeclared ? { values, placeOf: (value) => find(String(value)) as number } : null;
}
