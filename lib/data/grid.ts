import { columnOf, type Matrix } from "./matrix.ts";
import type { Column, ColumnRole, ColumnType, Table } from "./table.ts";

export interface GridColumn {
  readonly name: string;
  readonly type: ColumnType;
  readonly categories: readonly string[];
  readonly missing: number;
  /** By the file or by the user, rather than guessed. */
  readonly isTypeGiven: boolean;
  /** For a column of numbers with some text in it, which is held as nominal: why it cannot be used as numbers. */
  readonly fault?: () => Error;
}

/** A table as a reader fills it: row by row in one array, which the data set can then take over. */
export interface Grid extends Matrix, Pick<Table, "cells" | "sparse"> {
  readonly columns: readonly GridColumn[];
}

/** Its values are copied out of the matrix only if someone asks for them. */
export class MatrixColumn implements Column {
  static readonly #values: PropertyDescriptor = {
    enumerable: true,
    get(this: MatrixColumn): Float64Array {
      this.#copy ??= columnOf(this.#matrix, this.#position);
      return this.#copy;
    },
  };

  readonly name: string;
  readonly type: ColumnType;
  readonly categories: readonly string[];
  readonly missing?: number;
  declare readonly values: Float64Array;
  readonly #matrix: Matrix;
  readonly #position: number;
  #copy?: Float64Array;

  constructor({ name, type, categories, missing }: Omit<Column, "values">, matrix: Matrix, position: number) {
    this.name = name;
    this.type = type;
    this.categories = categories;
    this.missing = missing;
    this.#matrix = matrix;
    this.#position = position;
    // An own property, so that spreading a column keeps it.
    Object.defineProperty(this, "values", MatrixColumn.#values);
  }

  /** Reads any column without making it copy its values. */
  static readerOf(column: Column): (row: number) => number {
    if (!(#matrix in column)) {
      const { values } = column;
      return (row) => values[row];
    }
    const { values, cols } = column.#matrix;
    const position = column.#position;
    return (row) => values[row * cols + position];
  }
}

export function tableOf(grid: Grid): Table {
  const { rows, cells, sparse } = grid;
  return { rows, cells, sparse, columns: grid.columns.map((column, j) => new MatrixColumn(column, grid, j)) };
}

export function withColumn(table: Table, position: number, column: Column): Table {
  return { ...table, columns: table.columns.with(position, column) };
}

/** Above this many cells the features are moved within the grid's array, to spare the memory of a copy. */
const MOST_CELLS_COPIED = 2 ** 21;

/** The feature columns as a matrix (null if any is nominal), and a table that shares it. The grid is used up. */
export function splitFeatures(grid: Grid, roles: readonly ColumnRole[]): { matrix: Matrix | null; table: Table } {
  const { rows, cols, values, cells, sparse } = grid;
  const features = Int32Array.from(roles.flatMap((role, j) => (role === "feature" ? [j] : [])));
  const size = rows * features.length;
  const isMoved = values.length > MOST_CELLS_COPIED && 2 * features.length > cols;
  const matrix = { rows, cols: features.length, values: isMoved ? values.subarray(0, size) : new Float64Array(size) };
  let position = 0;
  const columns = grid.columns.map((column, j): Column => {
    if (roles[j] === "feature") return new MatrixColumn(column, matrix, position++);
    const { name, type, categories, missing } = column;
    return { name, type, categories, missing, values: columnOf(grid, j) };
  });
  for (let from = 0, to = 0; to < size; from += cols) {
    for (let j = 0; j < features.length; j++) matrix.values[to++] = values[from + features[j]];
  }
  const isNumeric = features.every((j) => grid.columns[j].type === "numeric");
  return { matrix: isNumeric ? matrix : null, table: { rows, columns, cells, sparse } };
}
