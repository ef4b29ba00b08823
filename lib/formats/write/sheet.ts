import type { Note } from "../../base/notice.ts";
import type { Conventions, WorkbookColumn } from "../../data/origin.ts";
import type { Column, ColumnRole, Table } from "../../data/table.ts";
import { labelColumn, tableColumns, type Writable, withColumns } from "../../data/writable.ts";

export interface SheetColumn extends Column {
  readonly role: ColumnRole;
}

/** What a writer is given: a table with a name, and a role for each column. */
export interface Sheet extends Table {
  readonly name: string;
  readonly columns: readonly SheetColumn[];
  /** Those of the source file. */
  readonly conventions?: Conventions;
}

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

export function sheetOf(data: Writable, extras: ExtraColumns, notify: Note): Sheet {
  const { table, name } = data;
  const added = extraColumns(data, extras, notify);
  // A file that Pith wrote earlier may have these columns already. The new values replace the old.
  const kept = table.columns.flatMap((column, j) => (added.some((extra) => extra.name === column.name) ? [] : [j]));
  const own = tableColumns(table, kept);
  const { cells } = added.length > 0 ? withColumns(own, added) : own;
  return {
    name,
    rows: table.rows,
    columns: [...kept.map((j) => ownColumn(data, j)), ...added],
    cells,
    conventions: data.origin?.conventions,
  };
}

/** A label is nominal even where it is spelled in digits, and has all the classes whether or not they have rows. */
function ownColumn({ table, roles, classes, labels }: Writable, j: number): SheetColumn {
  const { name, type, categories, missing } = table.columns[j];
  const role = roles[j];
  if (role === "label") return { ...labelColumn(name, classes, labels), role };
  return {
    name,
    type,
    categories,
    missing,
    role,
    // A reader copies a column out of its matrix only when asked, and CSV never asks.
    get values(): Float64Array {
      return table.columns[j].values;
    },
  };
}

function extraColumns(data: Writable, extras: ExtraColumns, notify: Note): SheetColumn[] {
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
    notify({
      kind: "weights-left-out",
      level: "warning",
      text: "These rows were chosen together with weights, and classify worse without them.",
    });
  }
  return columns;
}

/** Whether the words are numbers that would be spelled the same again, as the classes 0, 1 and 2 are. */
export function arePlainNumbers(words: readonly string[]): boolean {
  return words.every((word) => Number.isFinite(Number(word)) && String(Number(word)) === word);
}

/** The types that the column's cells had in a source that has them. Pith holds them as text. */
export function typesInSource({ conventions }: Sheet, name: string): WorkbookColumn {
  if (conventions?.format === "xlsx") return conventions.columns.get(name) ?? {};
  const kind = conventions?.format === "parquet" && conventions.columns.get(name)?.kind;
  return { hasBooleans: kind === "boolean", hasTimes: kind === "time" };
}
