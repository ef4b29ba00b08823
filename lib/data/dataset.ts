import { countKeys, gather, groupIndices } from "../base/indices.ts";
import { type Matrix, pickRows } from "./matrix.ts";

/** The class code of a row that has no label. */
export const UNLABELLED = -1;

/** One column of numbers, and the way back to the user's column. */
export interface Feature {
  /** The source column's name, or a new one for a made column such as a principal component. */
  readonly name: string;
  /** The column of the source table; null for a made column. */
  readonly column: number | null;
  /** For one of the 0/1 columns that code a nominal column: the category that it marks. */
  readonly category?: string;
  /** value * scale + offset is in the original units. Null where no such way back exists. */
  readonly units: { readonly scale: number; readonly offset: number } | null;
  /** Where `units` is null: the way back to the values as they were when the original units were lost. */
  readonly ownUnits?: { readonly scale: number; readonly offset: number };
}

/**
 * A number per row. `size`: how many rows a prototype stands for. `vote`: added to the row's vote in k-NN.
 * `similarity`: multiplies 1 - distance / maxDistance in the weighted-distance rule.
 */
export type Weights =
  | { readonly kind: "size" | "vote"; readonly values: Float64Array }
  | { readonly kind: "similarity"; readonly values: Float64Array; readonly maxDistance: number };

export interface ImageShape {
  readonly height: number;
  readonly width: number;
  readonly order: "row" | "column";
}

export interface Targets extends Matrix {
  readonly names: readonly string[];
}

export interface LabelledRows extends Matrix {
  /** The class code of each row, or UNLABELLED. */
  readonly labels: Int32Array;
}

/** Rows of numbers, NaN marking a gap. Plain data that can cross to a worker, and is never changed in place. */
export interface Dataset extends LabelledRows {
  readonly features: readonly Feature[];
  /** Class names by code. Empty without a label column. A class may have no rows. */
  readonly classes: readonly string[];
  readonly targets: Targets | null;
  readonly weights: Weights | null;
  /** Each row's number in the source table, or -1 for a made prototype. */
  readonly sourceRows: Int32Array;
  readonly image: ImageShape | null;
  /** Where the columns are a learned space: the same rows in the columns before it, which are the ones to write. */
  readonly records?: Records;
}

export type Records = Matrix & Pick<Dataset, "features" | "image">;

/** The rows as a person would read them. */
export function recordsOf(data: Dataset): Dataset {
  return data.records ? { ...data, ...data.records, records: undefined } : data;
}

/** Only the fields of a Dataset, without whatever else `data` carries. */
export function numbersOf(data: Dataset): Dataset {
  const { rows, cols, values, features, classes, labels, targets, weights, sourceRows, image, records } = data;
  return {
    rows,
    cols,
    values,
    features,
    classes,
    labels,
    targets,
    weights,
    sourceRows,
    image,
    ...(records && { records }),
  };
}

export function subset(data: Dataset, rows: ArrayLike<number>): Dataset {
  return {
    ...numbersOf(data),
    ...pickRows(data, rows),
    labels: gather(data.labels, rows),
    targets: data.targets && { names: data.targets.names, ...pickRows(data.targets, rows) },
    weights: data.weights && { ...data.weights, values: gather(data.weights.values, rows) },
    sourceRows: gather(data.sourceRows, rows),
    ...(data.records && { records: { ...data.records, ...pickRows(data.records, rows) } }),
  };
}

/** Rows per class code. */
export function classCounts(data: Pick<Dataset, "labels" | "classes">): Int32Array {
  return countKeys(data.labels, data.classes.length);
}

/** The rows of each class code, ascending. */
export function rowsByClass(data: Pick<Dataset, "labels" | "classes">): Int32Array[] {
  return groupIndices(data.labels, data.classes.length);
}

/** Whether the row has what a supervised method learns from: a label or, without classes, all its targets. */
export function isAnswered({ classes, labels, targets }: Dataset, row: number): boolean {
  if (classes.length > 0 || !targets) return labels[row] !== UNLABELLED;
  return !targets.values.subarray(row * targets.cols, (row + 1) * targets.cols).some(Number.isNaN);
}

/** The names of the user's columns, once each however many 0/1 columns code them. */
export function featureNames(data: Pick<Dataset, "features" | "records">): string[] {
  return [...new Set((data.records ?? data).features.map((feature) => feature.name))];
}

/** "colour=red" for a 0/1 column, otherwise the name. */
export function featureTitle({ name, category }: Feature): string {
  return category === undefined ? name : `${name}=${category}`;
}
