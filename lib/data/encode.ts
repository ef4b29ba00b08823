import { DataError } from "../base/errors.ts";
import { sequence } from "../base/indices.ts";
import { type Feature, type ImageShape, type Targets, UNLABELLED } from "./dataset.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import { type Matrix, zeros } from "./matrix.ts";
import type { Column, ColumnRole, Table } from "./table.ts";

const SAME_UNITS = { scale: 1, offset: 0 };

export interface EncodeOptions {
  name: string;
  image?: ImageShape | null;
  notices?: readonly string[];
}

/** Turns a table into numbers, given a role for each column. Nominal features are one-hot coded. */
export function encodeTable(table: Table, roles: readonly ColumnRole[], options: EncodeOptions): LoadedDataset {
  const features = featuresOf(table, roles, "feature");
  if (features.length === 0) throw new DataError(`${options.name} has no feature column.`);
  const label = table.columns[roles.indexOf("label")];
  const fold = table.columns[roles.indexOf("fold")];
  const { names: classes, codes: labels } = label
    ? codeValues(label)
    : { names: [], codes: new Int32Array(table.rows).fill(UNLABELLED) };
  return {
    ...encodeFeatures(table, features),
    features,
    classes,
    labels,
    targets: encodeTargets(table, featuresOf(table, roles, "target")),
    weights: null,
    sourceRows: sequence(table.rows),
    image: options.image ?? null,
    name: options.name,
    table,
    roles,
    folds: fold ? codeValues(fold).codes : null,
    notices: options.notices ?? [],
  };
}

function featuresOf(table: Table, roles: readonly ColumnRole[], role: ColumnRole): Feature[] {
  return table.columns.flatMap(({ name, type, categories }, column): Feature[] => {
    if (roles[column] !== role) return [];
    const feature = { name, column, units: SAME_UNITS };
    return type === "numeric" ? [feature] : categories.map((category) => ({ ...feature, category }));
  });
}

function encodeFeatures(table: Table, features: readonly Feature[]): Matrix {
  const matrix = zeros(table.rows, features.length);
  features.forEach(({ column, category }, j) => {
    const { values, categories } = table.columns[column as number];
    const code = category === undefined ? -1 : categories.indexOf(category);
    for (let i = 0; i < table.rows; i++) {
      const value = values[i];
      matrix.values[i * matrix.cols + j] = code < 0 || Number.isNaN(value) ? value : Number(value === code);
    }
  });
  return matrix;
}

function encodeTargets(table: Table, targets: readonly Feature[]): Targets | null {
  return targets.length > 0 ? { ...encodeFeatures(table, targets), names: targets.map(({ name }) => name) } : null;
}

/** Codes go up with the value: by number where all values are numbers, otherwise by code point. */
function codeValues({ type, values, categories }: Column): { names: string[]; codes: Int32Array } {
  const nameOf = (value: number): string => (type === "numeric" ? String(value) : categories[value]);
  const present = [...new Set(values)].filter((value) => !Number.isNaN(value));
  const numeric = present.every((value) => Number.isFinite(Number(nameOf(value))));
  present.sort((a, b) => (numeric && Number(nameOf(a)) - Number(nameOf(b))) || (nameOf(a) < nameOf(b) ? -1 : 1));
  const codes = new Map(present.map((value, code) => [value, code]));
  return { names: present.map(nameOf), codes: Int32Array.from(values, (value) => codes.get(value) ?? UNLABELLED) };
}
