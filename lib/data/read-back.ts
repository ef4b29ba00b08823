// What a reader will make of a table that we write. A reduced set has few rows to guess from.
import { asNumbers } from "./answers.ts";
import { typeOfWords } from "./guess-types.ts";
import type { RoleHints } from "./role-options.ts";
import { guessRoles } from "./roles.ts";
import { type Column, type ColumnRole, countMissing, type Table } from "./table.ts";

/** The table as read from a format that declares no types, such as CSV. */
export function withGuessedTypes(table: Table): Table {
  return { ...table, columns: table.columns.map(retype) };
}

function retype(column: Column): Column {
  if (column.type === "numeric") return column;
  const { name, values } = column;
  const codes = new Map([...new Set(values)].filter((code) => !Number.isNaN(code)).map((code, place) => [code, place]));
  const categories = [...codes.keys()].map((code) => column.categories[code]);
  const type = typeOfWords(categories, values.length - countMissing(column));
  const words = { name, type, categories, values: values.map((code) => codes.get(code) ?? Number.NaN) };
  const areCodes =
    categories.some((cell) => /^0\d\d+$|^\+\d{8,}$/.test(cell)) || categories.every((cell) => /^\d{16,}$/.test(cell));
  return (categories.length > 0 && areCodes ? null : asNumbers(words)) ?? words;
}

export function rolesOnReading(table: Table, hints: RoleHints = {}): ColumnRole[] {
  return guessRoles(table, {}, hints, () => {});
}
