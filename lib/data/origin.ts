// What a data set remembers of its file, so that exports and new files can be made to match it. Plain data.
import type { SchemaElement } from "hyparquet";
import type { ColumnType } from "./table.ts";

export interface Origin {
  readonly reading: RememberedReading;
  readonly conventions?: Conventions;
}

/** What the user set, or Pith had to decide, to read the file. It is part of a model file. */
export interface RememberedReading {
  format?: string;
  entry?: string;
  sheet?: string | number;
  encoding?: string;
  delimiter?: string;
  quote?: '"' | "'" | "";
  decimal?: "." | ",";
  thousands?: "" | "," | "." | " " | "'";
  header?: boolean;
  skipLines?: number;
  missing?: string[];
  /** The columns that are not features, with their places among all. */
  others?: { name: string; position: number; isAnswer: boolean }[];
}

export interface DeclaredAttribute {
  name: string;
  type: ColumnType;
  /** As the file spells the type, such as "integer [1, 5]". */
  spelled: string;
  /** Of a nominal attribute, in order. */
  values?: string[];
  /** It is neither a feature nor an answer. */
  isIgnored?: boolean;
}

export interface WorkbookColumn {
  /** It has cells of these types, which are held as text. */
  hasBooleans?: boolean;
  hasTimes?: boolean;
  /** The format that all its numbers or dates are shown in. */
  shownAs?: string;
}

export interface ParquetColumn {
  element: SchemaElement;
  kind: "integer" | "number" | "boolean" | "time" | "words";
  /** pandas saved its index in it. */
  isIndex: boolean;
  /** The list that the column is an item of, and that list's length. */
  list?: { name: string; length: number };
}

export type Conventions =
  | { format: "arff" | "keel"; relation: string; attributes: DeclaredAttribute[]; isSparse: boolean }
  | { format: "libsvm"; firstIndex: number; lastIndex: number }
  | { format: "xlsx"; columns: Map<string, WorkbookColumn> }
  | { format: "parquet"; columns: Map<string, ParquetColumn>; metadata: { key: string; value?: string }[] }
  /** The shape of one sample, such as 28 x 28. */
  | { format: "numpy"; shape: number[] };
