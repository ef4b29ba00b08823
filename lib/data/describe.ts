import { classCounts, featureNames, UNLABELLED } from "./dataset.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import { type ColumnRole, type ColumnType, countMissing, type Table } from "./table.ts";

export interface ColumnDescription {
  name: string;
  role: ColumnRole;
  type: ColumnType;
  missing: number;
}

export interface DatasetDescription {
  name: string;
  rows: number;
  /** Source columns, before one-hot coding. */
  features: number;
  label: string | null;
  /** Rows by class name. */
  classes: Record<string, number>;
  /** Rows whose label is missing. */
  unlabelled: number;
  targets: string[];
  /** The number of folds that the file gives, or null. */
  folds: number | null;
  /** Gaps among the features. */
  missing: number;
  columns: ColumnDescription[];
  notices: string[];
}

function describeColumns(table: Table, roles: readonly ColumnRole[]): ColumnDescription[] {
  return table.columns.map((column, j) => ({
    name: column.name,
    role: roles[j],
    type: column.type,
    missing: countMissing(column),
  }));
}

export function describeDataset(data: LoadedDataset): DatasetDescription {
  const columns = describeColumns(data.table, data.roles);
  const label = columns.find(({ role }) => role === "label");
  const counts = classCounts(data);
  return {
    name: data.name,
    rows: data.rows,
    features: featureNames(data).length,
    label: label?.name ?? null,
    classes: Object.fromEntries(data.classes.map((name, code) => [name, counts[code]])),
    unlabelled: label ? data.labels.filter((code) => code === UNLABELLED).length : 0,
    targets: [...(data.targets?.names ?? [])],
    folds: data.folds && new Set(data.folds).size,
    missing: columns.reduce((sum, { role, missing }) => sum + (role === "feature" ? missing : 0), 0),
    columns,
    notices: [...data.notices],
  };
}
