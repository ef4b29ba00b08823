import type { ColumnRef } from "./column-refs.ts";

/** What the user says about the columns. The roles of all others are guessed. */
export interface RoleOptions {
  /** Null for data without labels. */
  label?: ColumnRef | null;
  /** Numeric targets. With these, a label is guessed only from its name. */
  targets?: readonly ColumnRef[];
  ignore?: readonly ColumnRef[];
  /** Columns that are features whatever they look like. It does not leave the others out. */
  features?: readonly ColumnRef[];
  /** Null to take no folds from the file. */
  fold?: ColumnRef | null;
}
