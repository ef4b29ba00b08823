import { DataError } from "../base/errors.ts";
import { countOf, listNames } from "../base/wording.ts";
import { positionalName } from "./column-names.ts";
import { encodeTable } from "./encode.ts";
import { MatrixColumn } from "./grid.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import { type Matrix, rowOf, zeros } from "./matrix.ts";
import type { Column, ColumnRole } from "./table.ts";

type Cell = number | null;

export interface ArrayOptions {
  /** For messages and results. */
  name?: string;
  /** One for each column of `rows`. By default x1, x2 and so on. */
  columns?: readonly string[];
  /** A number for each row, or a row of numbers for each. */
  targets?: ArrayLike<Cell> | readonly ArrayLike<Cell>[];
  /** By default target_1, target_2 and so on. */
  targetNames?: readonly string[];
}

/** Copies rows of numbers (NaN or null for a gap) and, optionally, a label for each (null for none). */
export function fromArrays(
  rows: readonly ArrayLike<Cell>[],
  labels?: ArrayLike<string | number | boolean | null> | null,
  options: ArrayOptions = {},
): LoadedDataset {
  if (!Array.isArray(rows) || rows.length === 0) throw new DataError("rows must be an array with at least one row.");
  if (labels) checkCount("labels", labels, rows.length, "row");
  if (options.targets) checkCount("targets", options.targets, rows.length, "row");
  const features = copyNumbers("rows", rows);
  const targetRows = Array.from<unknown, unknown>(options.targets ?? [], (row) => (isList(row) ? row : [row]));
  const targets = options.targets ? copyNumbers("targets", targetRows) : zeros(rows.length, 0);
  const label = labels ? [labelColumn(labels)] : [];

  const columns = [
    ...columnsOf(features, "columns", options.columns, positionalName),
    ...columnsOf(targets, "targetNames", options.targetNames, (j) => `target_${j + 1}`),
    ...label,
  ];
  const repeated = columns
    .map(({ name }) => name)
    .sort()
    .filter((name, j, names) => name === names[j - 1]);
  if (repeated.length > 0) throw new DataError(`Column names must differ, but ${listNames(repeated)} comes twice.`);
  const roles = columns.map(
    (_, j): ColumnRole => (j < features.cols ? "feature" : j < features.cols + targets.cols ? "target" : "label"),
  );
  const cells = (row: number): string[] => [
    ...[...rowOf(features, row), ...rowOf(targets, row)].map((value) => (Number.isNaN(value) ? "" : String(value))),
    ...label.map(({ categories, values }) => categories[values[row]] ?? ""),
  ];
  return encodeTable({ rows: rows.length, columns, cells }, roles, { name: options.name ?? "data", matrix: features });
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && "length" in value;
}

function show(value: unknown): string {
  if (typeof value === "string") return `the text ${JSON.stringify(value)}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function checkCount(argument: string, list: unknown, count: number, unit: string): void {
  if (!isList(list)) throw new DataError(`${argument} is ${show(list)}, not an array.`);
  if (list.length === count) return;
  throw new DataError(`${argument} has ${countOf(list.length, "entry", "entries")} for ${countOf(count, unit)}.`);
}

function copyNumbers(argument: string, rows: readonly unknown[]): Matrix {
  const matrix = zeros(rows.length, isList(rows[0]) ? rows[0].length : 0);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isList(row)) throw new DataError(`${argument}[${i}] is ${show(row)}, not an array of numbers.`);
    if (row.length !== matrix.cols) {
      throw new DataError(
        `${argument}[${i}] has ${countOf(row.length, "value")}, but ${argument}[0] has ${matrix.cols}.`,
      );
    }
    for (let j = 0; j < row.length; j++) {
      const value = row[j] === null ? Number.NaN : row[j];
      if (typeof value !== "number" || Math.abs(value) === Number.POSITIVE_INFINITY) {
        throw new DataError(
          `${argument}[${i}][${j}] is ${show(value)}. Give a finite number, or NaN or null for a gap.`,
        );
      }
      matrix.values[i * matrix.cols + j] = value;
    }
  }
  return matrix;
}

function columnsOf(
  matrix: Matrix,
  argument: string,
  names: readonly string[] | undefined,
  nameOf: (j: number) => string,
): Column[] {
  if (names) checkCount(argument, names, matrix.cols, "column");
  return Array.from({ length: matrix.cols }, (_, j) => {
    const name = names ? names[j] : nameOf(j);
    if (typeof name !== "string" || name === "") throw new DataError(`${argument}[${j}] is ${show(name)}, not a name.`);
    return new MatrixColumn({ name, type: "numeric", categories: [] }, matrix, j);
  });
}

function labelColumn(labels: ArrayLike<unknown>): Column {
  const codes = new Map<string, number>();
  const values = Float64Array.from(labels, (label, row) => {
    if (label === null || label === undefined || label === "" || Number.isNaN(label)) return Number.NaN;
    if (typeof label === "object")
      throw new DataError(`labels[${row}] is an object. Give text, a number, or null for no label.`);
    if (!codes.has(String(label))) codes.set(String(label), codes.size);
    return codes.get(String(label)) as number;
  });
  return { name: "class", type: "nominal", values, categories: [...codes.keys()] };
}
