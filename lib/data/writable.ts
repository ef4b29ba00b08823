// Tables on their way out. They share the source's text instead of copying it.
import { gather } from "../base/indices.ts";
import { storeColumns } from "./computed-columns.ts";
import { UNLABELLED } from "./dataset.ts";
import { MatrixColumn } from "./grid.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import type { Column, Table } from "./table.ts";

/** As much of a data set as a writer needs. */
export interface Writable
  extends Pick<LoadedDataset, "name" | "table" | "roles" | "classes" | "labels" | "weights" | "sourceRows" | "origin"> {
  /** The user's rows with a finding added, such as a prediction. Nobody expects its roles back on reading. */
  readonly isAnnotated?: boolean;
}

/** A cell's text, made from the column's value. */
export function cellOf({ values, categories }: Column, row: number): string {
  return spell(values[row], categories);
}

export function spell(value: number, categories: readonly string[]): string {
  if (Number.isNaN(value)) return "";
  return categories.length > 0 ? categories[value] : String(value);
}

export function labelColumn(name: string, classes: readonly string[], labels: Int32Array): Column {
  const values = new Float64Array(labels).map((label) => (label === UNLABELLED ? Number.NaN : label));
  return { name, type: "nominal", values, categories: classes };
}

export function withColumns(table: Table, added: readonly Column[]): Table {
  return {
    rows: table.rows,
    columns: [...table.columns, ...added],
    cells: (row) => [...table.cells(row), ...added.map((column) => cellOf(column, row))],
  };
}

/** The columns at these positions, in this order. */
export function tableColumns<T extends Table>(table: T, positions: readonly number[]): T {
  const { columns } = table;
  if (positions.length === columns.length && positions.every((j, place) => j === place)) return table;
  const cells = (row: number): string[] => {
    const all = table.cells(row);
    return positions.map((j) => all[j]);
  };
  return { ...table, columns: positions.map((j) => columns[j]), cells };
}

/** Every column keeps all its categories, so that the parts of one set are declared alike. */
export function writableRows(data: Writable, rows: Int32Array): Writable {
  const { name, table, roles, classes, weights, origin } = data;
  const picked = table.columns.map((column) => {
    const { name, type, categories } = column;
    const read = MatrixColumn.readerOf(column);
    return { name, type, categories, valueAt: (row: number): number => read(rows[row]) };
  });
  const { columns } = storeColumns(rows.length, picked, roles);
  return {
    name,
    table: { rows: rows.length, columns, cells: (row) => table.cells(rows[row]) },
    roles,
    classes,
    labels: gather(data.labels, rows),
    weights: weights && { ...weights, values: gather(weights.values, rows) },
    sourceRows: gather(data.sourceRows, rows),
    origin,
  };
}

/** `wanted`, with a number after it if one of the columns has that name. */
export function freeName(wanted: string, columns: readonly { name: string }[]): string {
  let name = wanted;
  for (let number = 2; columns.some((column) => column.name === name); number++) name = `${wanted}_${number}`;
  return name;
}
