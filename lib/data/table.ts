export type ColumnType = "numeric" | "nominal" | "date" | "text";

export type ColumnRole = "feature" | "label" | "target" | "fold" | "ignored";

export interface Column {
  /** Unique within its table, and never empty. */
  readonly name: string;
  readonly type: ColumnType;
  /** Per row the number, or the index into `categories`; NaN for a gap. */
  readonly values: Float64Array;
  readonly categories: readonly string[];
  /** The number of gaps, where it is known without a pass over `values`. */
  readonly missing?: number;
}

export function countMissing(column: Column): number {
  return column.missing ?? column.values.filter(Number.isNaN).length;
}

/** Cells as they were read. */
export interface Table {
  readonly rows: number;
  readonly columns: readonly Column[];
  /** The file leaves zeros out, so a column that it never mentions is all zeros. */
  readonly sparse?: boolean;
  /**
   * One row's cells in plain spelling: trimmed and unquoted, "" for a gap, numbers with a decimal point and no
   * separators, and otherwise as the file has them (5.10, +1).
   */
  cells(row: number): string[];
}
