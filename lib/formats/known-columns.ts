import type { Note } from "../base/notice.ts";
import type { RememberedReading } from "../data/origin.ts";
import type { ColumnType } from "../data/table.ts";
import type { ReadOptions } from "./read-options.ts";

/** What a model knows of a new file from its training file. It settles what the new file leaves in doubt. */
export interface KnownColumns {
  reading: RememberedReading;
  typeOf(name: string): ColumnType | undefined;
  /** Undefined to leave it to the usual guess. */
  isHeader(firstRow: readonly string[]): boolean | undefined;
  /** For a file of so many columns that does not name them. */
  namesOf(width: number, note: Note): string[] | undefined;
  /** For numbers that can be read in two ways, in a file with this delimiter. */
  decimalWith(delimiter: string | undefined): "." | "," | undefined;
}

export interface InformedOptions extends ReadOptions {
  known?: KnownColumns;
}
