export type ColumnType = "numeric" | "nominal" | "date" | "text";

export type ColumnRole = "feature" | "label" | "target" | "fold" | "ignored";

export interface Column {
  /** Unique within its table, and never empty. */
  readonly name: string;
  readonly type: ColumnType;
  /** Per row the number, or the index into `categories`; NaN for a gap. */
  readonly values: Float64Array;
  readonly categories: readonly string[];
}

/** Cells as they were read. */
export interface Table {
  readonly rows: number;
  readonly columns: readonly Column[];
  /** The text of one row's cells, as the file spelled them. */
  cells(row: number): string[];
}
