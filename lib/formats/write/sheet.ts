import type { Column, ColumnRole, Table } from "../../data/table.ts";
import { cellOf, type Writable } from "../../data/writable.ts";

export interface SheetColumn extends Column {
  readonly role: ColumnRole;
}

/** What a writer is given: a table with a name, and a role for each column. */
export interface Sheet extends Table {
  readonly name: string;
  readonly columns: readonly SheetColumn[];
}

/** Tells the user what the format could not hold. */
export type Notify = (message: string) => void;

/** A text format: what stands above the rows, and each row's line, and what follows. None ends in a line break. */
export interface Lines {
  head: string[];
  line(row: number): string;
  foot?: string;
}

export interface ExtraColumns {
  /** Adds `pith_source_row`: each row's number in the source, from 0; empty for a made prototype. */
  sourceRows?: boolean;
  /** Adds `pith_weight`. By default only for rows that are of no use without it, such as those of `wdnn`. */
  weights?: boolean;
}

export function sheetOf(data: Writable, extras: ExtraColumns, notify: Notify): Sheet {
  const { table, name } = data;
  const added = extraColumns(data, extras, notify);
  // A file that Pith wrote earlier may have these columns already. The new values replace the old.
  const kept = table.columns.flatMap((column, j) => (added.some((extra) => extra.name === column.name) ? [] : [j]));
  const columns = [...kept.map((j) => ownColumn(data, j)), ...added];
  const cells = (row: number): string[] => {
    const own = table.cells(row);
    if (added.length === 0) return own;
    return [...kept.map((j) => own[j]), ...added.map((column) => cellOf(column, row))];
  };
  return { name, rows: table.rows, columns, cells };
}

/** A label is nominal even where it is spelled in digits, and has all the classes whether or not they have rows. */
function ownColumn({ table, roles, classes, labels }: Writable, j: number): SheetColumn {
  const { name, type, values, categories } = table.columns[j];
  if (roles[j] !== "label") return { name, type, values, categories, role: roles[j] };
  const codes = new Float64Array(labels).map((label) => (label < 0 ? Number.NaN : label));
  return { name, type: "nominal", values: codes, categories: classes, role: "label" };
}

/** The same sheet with its columns in this order. */
export function reorder(sheet: Sheet, order: readonly number[]): Sheet {
  if (order.every((j, place) => j === place)) return sheet;
  const cells = (row: number): string[] => {
    const own = sheet.cells(row);
    return order.map((j) => own[j]);
  };
  return { ...sheet, columns: order.map((j) => sheet.columns[j]), cells };
}

function extraColumns(data: Writable, extras: ExtraColumns, notify: Notify): SheetColumn[] {
  const { weights, sourceRows } = data;
  const { rows } = data.table;
  const columns: SheetColumn[] = [];
  const add = (name: string, values: Float64Array): void => {
    columns.push({ name, type: "numeric", role: "ignored", values, categories: [] });
  };
  if (extras.sourceRows) {
    add(
      "pith_source_row",
      new Float64Array(sourceRows).map((row) => (row < 0 ? Number.NaN : row)),
    );
  }
  const needed = weights?.kind === "similarity";
  if (extras.weights ?? needed) {
    add("pith_weight", weights?.values ?? new Float64Array(rows).fill(1));
    if (needed) add("pith_max_distance", new Float64Array(rows).fill(weights.maxDistance));
  } else if (needed) {
    notify("These rows were chosen together with weights, and classify worse without them.");
  }
  return columns;
}
