// A flag for each thing that the readers would otherwise guess.
import { type Command, Option } from "commander";
import { UsageError } from "../lib/base/errors.ts";
import {
  checkReadOptions,
  DEFAULT_LIMITS,
  READ_FORMATS,
  type ReadFormat,
  type ReadOptions,
  type ReadSettings,
} from "../lib/formats/read-options.ts";
import { character, commaList, imageSize, positive, wholeNumber } from "./flag-values.ts";

type ColumnListFlag = "targets" | "ignore" | "features" | "numeric" | "nominal" | "date" | "text";

export interface ReadFlags extends Omit<ReadSettings, "format">, Partial<Record<ColumnListFlag, string[]>> {
  inputFormat?: ReadFormat;
  label?: string | false;
  foldColumn?: string | false;
  image?: { height: number; width: number };
  imageOrder?: "row" | "column";
  maxBytes?: number;
  maxCells?: number;
  maxColumns?: number;
}

export function addColumnFlags(command: Command): Command {
  return command
    .optionsGroup('Columns (by name, position from 0, "first" or "last"; lists also as "a,b", "a..f" or "pixel*"):')
    .option("--label <col>", "the class labels")
    .option("--no-label", "the data has no labels")
    .option("--targets <cols>", "numeric targets, for regression", commaList)
    .option("--ignore <cols>", "columns that are not features", commaList)
    .option("--features <cols>", "columns that are features, though they look like IDs", commaList)
    .option("--fold-column <col>", "the column that gives each row's fold")
    .option("--no-fold-column", "take no folds from the file")
    .option("--numeric <cols>", "read these as numbers", commaList)
    .option("--nominal <cols>", "read these as categories", commaList)
    .option("--date <cols>", "read these as dates", commaList)
    .option("--text <cols>", "read these as free text", commaList)
    .option("--image <HxW>", "the features are the pixels of an image of this size", imageSize)
    .addOption(new Option("--image-order <order>", "how they are stored (default: row)").choices(["row", "column"]));
}

export function addReadFlags(command: Command): Command {
  const { bytes, cells, columns } = DEFAULT_LIMITS;
  const byDefault = (limit: number): string => `(default: ${limit.toExponential().replace("+", "")})`;
  return command
    .optionsGroup("Reading (each is guessed unless given):")
    .addOption(new Option("--input-format <format>", "the file's format").choices(READ_FORMATS))
    .option("--entry <name>", "the file to take from a zip or folder")
    .option("--sheet <sheet>", "a workbook's sheet, by name or position from 0", sheet)
    .option("--encoding <name>", "such as utf-8, utf-16le or windows-1252")
    .option("--delimiter <char>", 'what separates the cells; also "tab" or "space"', character)
    .option("--quote <char>", `what encloses a cell: '"', "'" or "none"`, character)
    .option("--decimal <char>", 'the decimal mark: "." or ","', character)
    .option("--thousands <char>", 'the thousands separator; also "space" or "none"', character)
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is data")
    .option("--skip-lines <n>", "lines to pass over at the top", wholeNumber(0))
    .option("--missing <markers>", 'what marks a missing value, such as "?,-999"; "" for only empty cells', commaList)
    .option("--max-bytes <n>", `refuse a larger file ${byDefault(bytes)}`, positive)
    .option("--max-cells <n>", `refuse more cells ${byDefault(cells)}`, positive)
    .option("--max-columns <n>", `refuse more columns ${byDefault(columns)}`, positive);
}

/** A longer number, such as a year, is a sheet's name. */
function sheet(text: string): string | number {
  return /^\d{1,2}$/.test(text) ? Number(text) : text;
}

export function readOptionsOf(flags: ReadFlags): ReadOptions {
  const { entry, sheet, encoding, delimiter, quote, decimal, thousands, header, skipLines, missing } = flags;
  const { targets, ignore, features, numeric, nominal, date, text, image, imageOrder } = flags;
  if (imageOrder && !image) throw new UsageError("--image-order needs --image, such as --image 28x28.");
  const options: ReadOptions = {
    ...given({ entry, sheet, encoding, delimiter, quote, decimal, thousands, header, skipLines, missing }),
    ...given({ targets, ignore, features, format: flags.inputFormat }),
    ...given({ label: columnOrNone(flags.label), fold: columnOrNone(flags.foldColumn) }),
    ...(image && { image: { ...image, order: imageOrder ?? "row" } }),
    ...((numeric ?? nominal ?? date ?? text) && { types: given({ numeric, nominal, date, text }) }),
    limits: given({ bytes: flags.maxBytes, cells: flags.maxCells, columns: flags.maxColumns }),
  };
  checkReadOptions(options);
  return options;
}

function columnOrNone(flag: string | false | undefined): string | null | undefined {
  return flag === false ? null : flag;
}

/** Without the fields that are undefined, which would hide a default when spread over it. */
function given<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<T>;
}
