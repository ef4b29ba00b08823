// The columns that are not features: labels, targets and folds.
import { type Note, type Notice, setOption } from "../base/notice.ts";
import { countOf, formatCount, listNames } from "../base/wording.ts";
import { isNumberText, labelKey, NameList } from "./labels.ts";
import { type Column, countMissing, type Table } from "./table.ts";

export interface KnownClasses {
  /** Every spelling is a class of its own. */
  isExact: boolean;
  names: readonly string[];
}

/** How many cells are read again to look for other spellings of a numeric label, such as 1.0 for 1. */
const CELLS_COMPARED = 20_000;

/** Makes the label column nominal, with one spelling for each class. It overwrites the old column's values. */
export function settleClasses(table: Table, position: number, known: KnownClasses, note: Note): Table {
  const column = table.columns[position];
  const classes = new NameList(known.names, known.isExact);
  const merged = new Set<string>();
  const codeOf = (text: string): number => {
    const code = classes.codeOf(text);
    if (classes.names[code] !== text) merged.add(`"${text}" as "${classes.names[code]}"`);
    return code;
  };
  const isNumeric = column.type === "numeric";
  const codes = new Map([[Number.NaN, Number.NaN]]);
  const { values } = column;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!codes.has(value)) codes.set(value, codeOf(isNumeric ? table.cells(row)[position] : column.categories[value]));
    values[row] = codes.get(value) as number;
  }
  const step = Math.ceil((table.rows * table.columns.length) / CELLS_COMPARED);
  for (let row = 0; isNumeric && row < table.rows; row += step) {
    if (!Number.isNaN(values[row])) codeOf(table.cells(row)[position]);
  }

  const { name } = column;
  const categories = classes.names;
  const settled: Column = { name, type: "nominal", values, categories, missing: countMissing(column) };
  if (merged.size > 0) {
    const examples = [...merged].slice(0, 6).join(", ");
    note({
      kind: "labels-merged",
      level: "warning",
      columns: [name],
      text: `Labels that differ only in case, spacing or spelling of a number are merged: ${examples}.`,
      remedy: setOption("To keep them apart", "types.nominal", [name]),
    });
  }
  spellingNotices(settled).forEach(note);
  if (known.names.length === 0 && categories.length > 100 && 4 * categories.length > table.rows) {
    note({
      kind: "many-classes",
      level: "warning",
      columns: [name],
      text: `"${name}" gives ${formatCount(categories.length)} classes to ${countOf(table.rows, "row")}.`,
      remedy: setOption("If it is a quantity", "targets", [name]),
    });
  }
  const { cells } = table;
  return {
    ...table,
    columns: table.columns.with(position, settled),
    cells: (row) => cells(row).with(position, categories[values[row]] ?? ""),
  };
}

/** Reports values that are kept apart although they differ only in case, spacing, letter width or a full stop. */
export function spellingNotices({ name, categories }: Column): Notice[] {
  const firstByKey = new Map<string, string>();
  const alike = new Set<string>();
  for (const category of categories) {
    const key = labelKey(category.normalize("NFKC").replace(/(?<=.)\.$/, ""));
    const first = firstByKey.get(key);
    if (first === undefined) firstByKey.set(key, category);
    else alike.add(first).add(category);
  }
  if (alike.size === 0) return [];
  const text = `In "${name}", values that differ only in case or spelling are kept apart: ${listNames([...alike])}.`;
  return [{ kind: "similar-values", level: "warning", text, columns: [name] }];
}

/** A nominal column such as {0, 1} as numbers, or null if it has words. */
export function asNumbers(column: Column): Column | null {
  if (column.type === "numeric") return column;
  if (!column.categories.every(isNumberText)) return null;
  const numbers = column.categories.map(Number);
  const values = column.values.map((code) => numbers[code] ?? Number.NaN);
  return { name: column.name, type: "numeric", values, categories: [], missing: column.missing };
}

const MOST_FOLDS = 100;

/** Why the column cannot give folds, or null if it can. */
export function foldFault(column: Column): string | null {
  const missing = countMissing(column);
  if (missing > 0) return `it is empty in ${countOf(missing, "row")}`;
  const count = new Set(column.values).size;
  if (count > MOST_FOLDS) return `it has more than ${MOST_FOLDS} different values`;
  return count < 2 ? "it has only one value" : null;
}
