import type { Notice } from "../base/notice.ts";
import type { Dataset } from "./dataset.ts";
import type { Origin } from "./origin.ts";
import type { ColumnRole, Table } from "./table.ts";

/** A data set together with the table that it was made from. This is what the library's users hold. */
export interface LoadedDataset extends Dataset {
  readonly name: string;
  readonly table: Table;
  /** One for each column of `table`. */
  readonly roles: readonly ColumnRole[];
  /** Each row's test fold, counted from 0, where the source gives folds. */
  readonly folds: Int32Array | null;
  /** Only for data that was read from a file. */
  readonly origin?: Origin;
  /** What was guessed, filled in or left out on the way in. */
  readonly notices: readonly string[];
  /** The same as data, in the same order. */
  readonly noticed: readonly Notice[];
}
