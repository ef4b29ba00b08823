import { DataError } from "../base/errors.ts";
import { sequence } from "../base/indices.ts";
import { type Notice, withWords } from "../base/notice.ts";
import { sharableNumbers } from "../base/shared-memory.ts";
import { type Feature, type ImageShape, type Targets, UNLABELLED } from "./dataset.ts";
import { sortClasses } from "./labels.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import type { Matrix } from "./matrix.ts";
import type { Origin } from "./origin.ts";
import type { Column, ColumnRole, Table } from "./table.ts";

const SAME_UNITS = { scale: 1, offset: 0 };

export interface EncodeOptions {
  name: string;
  image?: ImageShape | null;
  origin?: Origin;
  noticed?: readonly Notice[];
  /** The features as numbers, if the caller has them already. */
  matrix?: Matrix | null;
  /** Every category of the label is a class, even one that no row has. */
  allClasses?: boolean;
}

/** Turns a table into numbers, given a role for each column. Nominal features are one-hot coded. */
export function encodeTable(table: Table, roles: readonly ColumnRole[], options: EncodeOptions): LoadedDataset {
  const features = featuresOf(table, roles, "feature");
  if (features.length === 0) throw new DataError(`${options.name} has no feature column.`);
  const label = table.columns[roles.indexOf("label")];
  const fold = table.columns[roles.indexOf("fold")];
  const { names: classes, codes: labels } = label
    ? codeValues(label, options.allClasses)
    : { names: [], codes: new Int32Array(table.rows).fill(UNLABELLED) };
  return {
    ...(options.matrix ?? encodeFeatures(table, features)),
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
    ...(options.origin && { origin: options.origin }),
    ...withWords(options.noticed ?? []),
  };
}

function featuresOf(table: Table, roles: readonly ColumnRole[], role: ColumnRole): Feature[] {
  return table.columns.flatMap(({ name, type, categories }, column): Feature[] => {
    if (roles[column] !== role) return [];
    const feature = { name, column, units: SAME_UNITS };
    return type === "numeric" ? [feature] : categories.map((category) => ({ ...feature, category }));
  });
}

/** The features of one nominal column come together, in the order of its categories. */
function encodeFeatures(table: Table, features: readonly Feature[]): Matrix {
  const matrix = { rows: table.rows, cols: features.length, values: sharableNumbers(table.rows * features.length) };
  for (let j = 0; j < features.length; ) {
    const { type, values, categories } = table.columns[features[j].column as number];
    const width = type === "numeric" ? 1 : categories.length;
    for (let row = 0, at = j; row < table.rows; row++, at += matrix.cols) {
      if (type === "numeric") matrix.values[at] = values[row];
      else if (Number.isNaN(values[row])) matrix.values.fill(Number.NaN, at, at + width);
      else matrix.values[at + values[row]] = 1;
    }
    j += width;
  }
  return matrix;
}

function encodeTargets(table: Table, targets: readonly Feature[]): Targets | null {
  return targets.length > 0 ? { ...encodeFeatures(table, targets), names: targets.map(({ name }) => name) } : null;
}

function codeValues({ type, values, categories }: Column, keepAll = false): { names: string[]; codes: Int32Array } {
  const nameOf = (value: number): string => (type === "numeric" ? String(value) : categories[value]);
  const present = keepAll ? [...categories.keys()] : [...new Set(values)].filter((value) => !Number.isNaN(value));
  const names = sortClasses(present.map(nameOf));
  const codeOfName = new Map(names.map((name, code) => [name, code]));
  const codeOf = new Map(present.map((value) => [value, codeOfName.get(nameOf(value))]));
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) codes[row] = codeOf.get(values[row]) ?? UNLABELLED;
  return { names, codes };
}
