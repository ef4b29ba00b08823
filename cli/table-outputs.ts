// The tables that `compare` writes.
import { extname } from "node:path";
import { type Command, Option } from "commander";
import { UsageError } from "../lib/base/errors.ts";
import type { Comparison, FeatureCurve } from "../lib/evaluation/comparison.ts";
import { curveTable, resultsTable, testsTable } from "../lib/evaluation/tables/comparison-tables.ts";
import { formatTable, TABLE_FORMATS, type TableFormat, type TextTable } from "../lib/evaluation/tables/format-table.ts";
import { WRITE_FORMATS, type WriteFormat } from "../lib/formats/write/formats.ts";
import { STANDARD_STREAM } from "./input-files.ts";
import { checkOutputs, type OutputFile } from "./output-files.ts";

export interface TableFlags {
  output?: string;
  outputFormat?: TableFormat;
  saveTests?: string;
  saveCurves?: string;
  saveFolds?: string;
  foldsFormat?: WriteFormat;
  json?: boolean;
}

const FORMATS = new Map<string, TableFormat>([
  ["", "csv"],
  [".csv", "csv"],
  [".md", "markdown"],
  [".tex", "latex"],
]);

export function addTableFlags(command: Command): Command {
  const dataFormats = WRITE_FORMATS.map(({ id }) => id);
  return command
    .optionsGroup("Writing:")
    .option("-o, --output <file>", "save the table of results, as .csv, .md or .tex")
    .option("--save-tests <file>", "save the table of significance tests")
    .option("--save-curves <file>", "save the table of curves")
    .addOption(
      new Option("--output-format <format>", "the tables' format, whatever the extension").choices(TABLE_FORMATS),
    )
    .option("--save-folds <zip>", "save each fold's training, test and reduced rows")
    .addOption(new Option("--folds-format <format>", "the format of those (default: csv)").choices(dataFormats));
}

export function checkTableOutputs(flags: TableFlags, inputs: string[]): void {
  const paths = pathsOf(flags);
  for (const path of paths) if (path !== undefined) formatFor(path, flags);
  checkOutputs([...paths, flags.saveFolds], inputs, flags.json);
}

export function tableFiles({ results, tests, curves }: Comparison, flags: TableFlags): OutputFile[] {
  const tables = [resultsTable(results), testsTable(tests), joinCurves(curves)];
  return pathsOf(flags).flatMap((path, at) =>
    path === undefined ? [] : { path, contents: formatTable(tables[at], formatFor(path, flags)) },
  );
}

/** A format without any file means the results on standard output. */
function pathsOf({ output, saveTests, saveCurves, outputFormat }: TableFlags): (string | undefined)[] {
  const paths = [output, saveTests, saveCurves];
  return outputFormat && paths.every((path) => path === undefined) ? [STANDARD_STREAM] : paths;
}

function formatFor(path: string, { outputFormat }: TableFlags): TableFormat {
  const format = outputFormat ?? FORMATS.get(extname(path).toLowerCase());
  if (format) return format;
  throw new UsageError(
    `Cannot tell a table format from ${path}. End it in .csv, .md or .tex, or give --output-format.`,
  );
}

/** One curve under the other, with a column for every measure that any has. */
function joinCurves(curves: FeatureCurve[]): TextTable {
  const tables = curves.map((curve) => curveTable(curve));
  const titles = [...new Set(tables.flatMap(({ columns }) => columns.map(({ title }) => title)))];
  const rows = tables.flatMap(({ columns, rows: points }, at) => {
    const places = titles.map((title) => columns.findIndex((column) => column.title === title));
    return points.map((cells) => [curves[at].dataset, curves[at].pipeline, ...places.map((j) => cells[j] ?? null)]);
  });
  return { columns: ["Data set", "Pipeline", ...titles].map((title, j) => ({ title, numeric: j >= 2 })), rows };
}
