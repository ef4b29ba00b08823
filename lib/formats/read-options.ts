import { z } from "zod";
import { UsageError } from "../base/errors.ts";
import type { WorkOptions } from "../base/work.ts";
import type { ColumnRef } from "../data/column-refs.ts";
import type { RoleOptions } from "../data/role-options.ts";
import type { ColumnType } from "../data/table.ts";

/** "csv" is any delimited text. "ucr" is delimited text with no header and the label first. */
export const READ_FORMATS = ["csv", "ucr", "arff", "keel", "libsvm", "xlsx", "mat", "parquet", "numpy"] as const;
export type ReadFormat = (typeof READ_FORMATS)[number];

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** One file's bytes, pasted text, or several files such as KEEL's folds. The bytes are kept, not copied. */
export type ReadInput = Uint8Array | ArrayBuffer | string | readonly NamedFile[];

export interface ReadLimits {
  /** Of the file, after any unpacking. */
  bytes: number;
  /** Rows times columns, with sparse data filled in and categories one-hot coded. */
  cells: number;
  columns: number;
}

export const DEFAULT_LIMITS: ReadLimits = { bytes: 2e9, cells: 250e6, columns: 1e6 };
export const BROWSER_LIMITS: ReadLimits = { bytes: 500e6, cells: 50e6, columns: 200e3 };

export const DEFAULT_MISSING: readonly string[] = "? NA N/A n/a NaN nan null NULL <null> <NA> #N/A".split(" ");

/** How a file is laid out and spelled. Whatever is left out is guessed. */
export interface ReadSettings {
  format?: ReadFormat;
  /** The file to take from a zip, or from several files. */
  entry?: string;
  /** A workbook's sheet, by name or by position from 0. */
  sheet?: string | number;
  /** Any name that TextDecoder knows, such as "utf-8", "utf-16le" or "windows-1250". */
  encoding?: string;
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** What encloses a cell; "" for nothing. By default double quotes, and single ones where a line leaves no doubt. */
  quote?: '"' | "'" | "";
  decimal?: "." | ",";
  /** "" for none. */
  thousands?: "" | "," | "." | " " | "'";
  header?: boolean;
  /** Lines to pass over at the top of the file. */
  skipLines?: number;
  /** The spellings of a missing value, in place of the usual ones. An empty cell is always missing. */
  missing?: readonly string[];
}

/** Plain data, apart from `signal` and `onProgress`. */
export interface ReadOptions extends ReadSettings, RoleOptions, WorkOptions {
  /** The file's name, for messages and results. */
  name?: string;
  /** The columns to read as each type, for instance `{ nominal: ["postcode"] }`. */
  types?: Partial<Record<ColumnType, readonly ColumnRef[]>>;
  /** The features are the pixels of an image, stored row by row unless `order` says otherwise. */
  image?: { height: number; width: number; order?: "row" | "column" } | null;
  limits?: Partial<ReadLimits>;
}

const column = z.union([z.string(), z.int()], "expected a column's name or position");
const columns = z.array(column);
const positive = z.number().positive();

export const readOptionsSchema = z
  .object({
    name: z.string(),
    format: z.enum(READ_FORMATS),
    entry: z.string(),
    sheet: z.union([z.string(), z.int().min(0)], "expected a sheet's name or position"),
    encoding: z.string().refine(isEncoding, "expected an encoding such as utf-8, utf-16le or windows-1252"),
    delimiter: z.string().regex(/^[\t !#-/:-@[-`{-~]$/, "expected a tab, a space or one ASCII punctuation mark"),
    quote: z.enum(['"', "'", ""]),
    decimal: z.enum([".", ","]),
    thousands: z.enum(["", ",", ".", " ", "'"]),
    header: z.boolean(),
    skipLines: z.int().min(0),
    missing: z.array(z.string()),
    label: column.nullable(),
    targets: columns,
    ignore: columns,
    features: columns,
    fold: column.nullable(),
    types: z.strictObject({ numeric: columns, nominal: columns, date: columns, text: columns }).partial(),
    image: z
      .object({ height: z.int().min(1), width: z.int().min(1), order: z.enum(["row", "column"]).optional() })
      .nullable(),
    limits: z.strictObject({ bytes: positive, cells: positive, columns: positive }).partial(),
    signal: z.unknown(),
    onProgress: z.unknown(),
  })
  .partial();

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

export function checkReadOptions(options: ReadOptions): void {
  const issue = readOptionsSchema.safeParse(options).error?.issues[0];
  if (issue) {
    const fault = issue.message.replace(/^Invalid \w+: /, "");
    throw new UsageError(`The reading option "${issue.path.join(".")}" is wrong: ${fault}.`);
  }
  if (options.decimal && options.decimal === options.thousands) {
    throw new UsageError("The decimal mark and the thousands separator must differ.");
  }
}
