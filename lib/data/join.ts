import { DataError } from "../base/errors.ts";
import type { Notice } from "../base/notice.ts";
import { didYouMean } from "../base/suggest.ts";
import { countOf, formatCount, listNames } from "../base/wording.ts";
import { type ComputedColumn, storeColumns } from "./computed-columns.ts";
import { encodeTable } from "./encode.ts";
import { MatrixColumn } from "./grid.ts";
import { isNumberText, NameList } from "./labels.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import type { Column, Table } from "./table.ts";
import { spell } from "./writable.ts";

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
  const computed = used.map((j) => {
    const column = train.table.columns[j];
    const position = positions.get(column.name);
    if (position === undefined && !(test.table.sparse && train.roles[j] === "feature")) {
      const help = didYouMean(column.name, testNames) || ` Its columns are ${listNames(testNames)}.`;
      throw new DataError(`${test.name} has no column "${column.name}", which ${train.name} has.${help}`);
    }
    const joined = joinColumn(column, train.table.rows, test, position);
    const unseen = joined.categories.slice(column.categories.length);
    if (unseen.length > 0) {
      const values = countOf(unseen.length, "value");
      const text = `Column "${column.name}" of ${test.name} has ${values} that no training row has: ${listNames(unseen)}.`;
      noticed.push({ kind: "unseen-values", level: "warning", text, columns: [column.name] });
    }
    return joined;
  });

  const rows = train.table.rows + test.table.rows;
  const roles = used.map((j) => train.roles[j]);
  const { columns, matrix } = storeColumns(rows, computed, roles);
  const table: Table = { rows, columns, cells: spelledCells(columns) };
  return encodeTable(table, roles, { name: train.name, image: train.image, noticed, matrix });
}

/** A function of its own, so that the joined table does not keep the two files alive. */
function spelledCells(columns: readonly Column[]): Table["cells"] {
  const readers = columns.map(MatrixColumn.readerOf);
  return (row) => columns.map(({ categories }, j) => spell(readers[j](row), categories));
}

function joinColumn(column: Column, start: number, { name, table }: TestFile, position?: number): ComputedColumn {
  const readTrain = MatrixColumn.readerOf(column);
  const joined = (categories: readonly string[], readTest: (row: number) => number): ComputedColumn => ({
    name: column.name,
    type: column.type,
    categories,
    valueAt: (row) => (row < start ? readTrain(row) : readTest(row - start)),
  });
  if (position === undefined) return joined(column.categories, () => 0);
  const added = table.columns[position];
  const categories = new NameList(column.categories);

  function recode(value: number, row: number): number {
    const text = added.type === "numeric" ? table.cells(row)[position as number] : added.categories[value];
    if (column.type !== "numeric") return categories.codeOf(text);
    if (isNumberText(text)) return Number(text);
    const place = `${name}, row ${formatCount(row + 1)}, column "${column.name}"`;
    throw new DataError(`${place}: "${text}" is not a number, but the training set has numbers there.`);
  }

  if (column.type === "numeric" && added.type === "numeric") return joined([], MatrixColumn.readerOf(added));
  const recoded = new Map([[Number.NaN, Number.NaN]]);
  const values = added.values.map((value, row) => {
    if (!recoded.has(value)) recoded.set(value, recode(value, row));
    return recoded.get(value) as number;
  });
  return joined(categories.names, (row) => values[row]);
}
