import { DataError } from "../base/errors.ts";
import type { Notice } from "../base/notice.ts";
import { didYouMean } from "../base/suggest.ts";
import { countOf, formatCount, listNames } from "../base/wording.ts";
import { encodeTable } from "./encode.ts";
import { isNumberText, NameList } from "./labels.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import type { Column, Table } from "./table.ts";

type TestFile = Pick<LoadedDataset, "name" | "table">;

/**
 * One data set with the training rows first and the test rows after them. Columns are matched by name and take their
 * roles from `train`; categories and classes are shared. Its notices are only those of the join.
 */
export function joinForTesting(train: LoadedDataset, test: TestFile): LoadedDataset {
  const testNames = test.table.columns.map(({ name }) => name);
  const positions = new Map(testNames.map((name, j) => [name, j]));
  const used = train.roles.flatMap((role, j) => (role === "ignored" || role === "fold" ? [] : [j]));
  const noticed: Notice[] = [];
  const columns = used.map((j) => {
    const column = train.table.columns[j];
    const position = positions.get(column.name);
    if (position === undefined && !(test.table.sparse && train.roles[j] === "feature")) {
      const help = didYouMean(column.name, testNames) || ` Its columns are ${listNames(testNames)}.`;
      throw new DataError(`${test.name} has no column "${column.name}", which ${train.name} has.${help}`);
    }
    const joined = joinColumn(column, test, position);
    const unseen = joined.categories.slice(column.categories.length);
    if (unseen.length > 0) {
      const values = countOf(unseen.length, "value");
      const text = `Column "${column.name}" of ${test.name} has ${values} that no training row has: ${listNames(unseen)}.`;
      noticed.push({ kind: "unseen-values", level: "warning", text, columns: [column.name] });
    }
    return joined;
  });

  function cells(row: number): string[] {
    return columns.map(({ type, values, categories }) => {
      if (Number.isNaN(values[row])) return "";
      return type === "numeric" ? String(values[row]) : categories[values[row]];
    });
  }

  const table: Table = { rows: train.table.rows + test.table.rows, columns, cells };
  const roles = used.map((j) => train.roles[j]);
  return encodeTable(table, roles, { name: train.name, image: train.image, noticed });
}

function joinColumn(column: Column, { name, table }: TestFile, position: number | undefined): Column {
  const start = column.values.length;
  const values = new Float64Array(start + table.rows);
  values.set(column.values);
  if (position === undefined) return { ...column, values };
  const added = table.columns[position];
  const categories = new NameList(column.categories);

  function recode(value: number, row: number): number {
    const text = added.type === "numeric" ? table.cells(row)[position as number] : added.categories[value];
    if (column.type !== "numeric") return categories.codeOf(text);
    if (isNumberText(text)) return Number(text);
    const place = `${name}, row ${formatCount(row + 1)}, column "${column.name}"`;
    throw new DataError(`${place}: "${text}" is not a number, but the training set has numbers there.`);
  }

  if (column.type === "numeric" && added.type === "numeric") values.set(added.values, start);
  else {
    const recoded = new Map([[Number.NaN, Number.NaN]]);
    added.values.forEach((value, row) => {
      if (!recoded.has(value)) recoded.set(value, recode(value, row));
      values[start + row] = recoded.get(value) as number;
    });
  }
  return { name: column.name, type: column.type, values, categories: categories.names };
}
