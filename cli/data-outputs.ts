import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { type Command, Option } from "commander";
import { UsageError } from "../lib/base/errors.ts";
import type { Writable } from "../lib/data/writable.ts";
import { formatOfName, isTextFormat, WRITE_FORMATS, type WriteFormat } from "../lib/formats/write/formats.ts";
import type { ExtraColumns } from "../lib/formats/write/sheet.ts";
import { writeDataset } from "../lib/formats/write/write-dataset.ts";
import { STANDARD_STREAM } from "./input-files.ts";
import type { OutputFile } from "./output-files.ts";
import { tellNotice } from "./terminal/messages.ts";

export interface WriteFlags extends ExtraColumns {
  output?: string;
  outputFormat?: WriteFormat;
  formulaGuard?: boolean;
  json?: boolean;
}

/** Extensions that promise no particular format. */
const PLAIN_EXTENSION = /^(\.(txt|data|out|tmp|\d+))?$/i;

export function addWriteFlags(command: Command, what: string): Command {
  const formats = WRITE_FORMATS.map(({ id }) => id);
  return command
    .optionsGroup("Writing:")
    .option("-o, --output <file>", `where ${what}; the extension picks the format, and .gz compresses`)
    .addOption(new Option("--output-format <format>", "the format, whatever the extension").choices(formats))
    .option("--no-formula-guard", "in CSV and TSV, put no apostrophe before text that starts with = + - or @");
}

/** Without -o the rows go to standard output, unless the JSON does. */
export function mainOutputOf({ output, json }: WriteFlags): string | undefined {
  return output ?? (json ? undefined : STANDARD_STREAM);
}

/** Nothing, if there is no path. */
export async function dataFile(
  path: string | undefined,
  data: () => Writable,
  { outputFormat, sourceRows, weights, formulaGuard }: WriteFlags,
): Promise<OutputFile[]> {
  if (path === undefined) return [];
  const plainName = path.replace(/\.gz$/i, "");
  const format = outputFormat ?? formatOfName(plainName);
  if (!format && !PLAIN_EXTENSION.test(extname(plainName))) {
    tellNotice(`Pith writes no ${extname(plainName)} format, so ${path} is CSV. --output-format picks another.`);
  }
  if (path === STANDARD_STREAM && process.stdout.isTTY && format && !isTextFormat(format)) {
    throw new UsageError(`The format ${format} cannot be shown on a terminal. Name a file with -o.`);
  }
  const bytes = await writeDataset(data(), { format, sourceRows, weights, formulaGuard, onNoticed: tellNotice });
  return [{ path, contents: plainName === path ? bytes : gzipSync(bytes) }];
}
