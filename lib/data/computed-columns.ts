import { sharableNumbers } from "../base/shared-memory.ts";
import { MatrixColumn } from "./grid.ts";
import type { Matrix } from "./matrix.ts";
import type { Column, ColumnRole } from "./table.ts";

/** A column whose values are worked out on request. */
export interface ComputedColumn extends Pick<Column, "name" | "type" | "categories"> {
  valueAt(row: number): number;
}

/**
 * Holds the numeric features once, in a matrix that their columns read from. `matrix` is null if there are other
 * features too. `likely` may have these very numbers, and is then used instead of a copy.
 */
export function storeColumns(
  rows: number,
  computed: readonly ComputedColumn[],
  roles: readonly ColumnRole[],
  likely?: Matrix,
): { columns: Column[]; matrix: Matrix | null } {
  const isInMatrix = computed.map(({ type }, j) => type === "numeric" && roles[j] === "feature");
  const readers = computed.filter((_, j) => isInMatrix[j]).map(({ valueAt }) => valueAt);
  const cols = readers.length;
  const gaps = new Int32Array(cols);
  let shared = likely?.rows === rows && likely.cols === cols;
  let values = likely && shared ? likely.values : sharableNumbers(rows * cols);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let j = 0; j < cols; j++, at++) {
      const value = readers[j](row);
      if (Number.isNaN(value)) gaps[j]++;
      if (shared && Object.is(value, values[at])) continue;
      if (shared) [values, shared] = [values.slice(), false];
      values[at] = value;
    }
  }
  const matrix = { rows, cols, values };
  let place = 0;
  const columns = computed.map(({ name, type, categories, valueAt }, j): Column => {
    if (isInMatrix[j]) return new MatrixColumn({ name, type, categories, missing: gaps[place] }, matrix, place++);
    return { name, type, categories, values: new Float64Array(rows).map((_, row) => valueAt(row)) };
  });
  return { columns, matrix: roles.every((role, j) => role !== "feature" || isInMatrix[j]) ? matrix : null };
}
