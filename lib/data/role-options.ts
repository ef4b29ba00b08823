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

/** What the file's format says about the columns, by position. */
export interface RoleHints {
  /** The label, or the targets. */
  answers?: readonly number[];
  /** Where given, no other column is a feature. */
  features?: readonly number[];
  fold?: number;
  /** Set aside by the file, as an index or as notes on the rows. */
  ignored?: readonly number[];
  /** The items of a list, which are never guessed to be anything but features. */
  inputs?: readonly number[];
  /** A workbook's columns of formulas without values. */
  uncomputed?: readonly number[];
  hasNoHeader?: boolean;
  /** Columns of numbers that are held as nominal because of some text in them. */
  faulty?: ReadonlySet<number>;
}
