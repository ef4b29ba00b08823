import type { Command } from "commander";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import { type DatasetDescription, describeDataset } from "../../lib/data/describe.ts";
import { loadDataset } from "../input-files.ts";
import { addColumnFlags, addReadFlags, type ReadFlags } from "../read-flags.ts";
import { print, printJson, tellNotices } from "../terminal/messages.ts";
import { tabulate } from "../terminal/text.ts";

const MOST_LINES = 40;

export function define(command: Command): void {
  command
    .summary("show how a file is read")
    .description("Show how a file is read: its size, classes and columns, and what was guessed.")
    .argument("<file>", "the data: a file, a folder of folds, or - for standard input")
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", "\nExamples:\n  pith inspect data.csv\n  pith inspect wine.data --no-header --label first");
  addReadFlags(addColumnFlags(command)).action(inspect);
}

async function inspect(file: string, flags: ReadFlags & { json?: boolean }): Promise<void> {
  const data = await loadDataset(file, flags);
  const description = describeDataset(data);
  tellNotices(data.noticed);
  if (flags.json) printJson(description);
  else print(headline(description), ...classTable(description), ...columnTable(description));
}

function headline({ name, rows, features, classes, label, targets, folds, missing }: DatasetDescription): string {
  const facts = [
    countOf(rows, "row"),
    countOf(features, "feature"),
    label === null ? "no label" : countOf(Object.keys(classes).length, "class", "classes"),
    targets.length > 0 && countOf(targets.length, "target"),
    folds !== null && countOf(folds, "fold"),
    countOf(missing, "missing value"),
  ];
  return `${name}: ${facts.filter(Boolean).join(", ")}`;
}

function classTable({ classes, label, rows, unlabelled }: DatasetDescription): string[] {
  if (label === null) return [];
  const counts = [...Object.entries(classes), ...(unlabelled > 0 ? [["(no label)", unlabelled] as const] : [])];
  const lines = counts.map(([name, count]) => [name, formatCount(count), `${((100 * count) / rows).toFixed(1)}%`]);
  return shortTable([`Class (${label})`, "Rows", "Share"], lines, "lrr");
}

function columnTable({ columns }: DatasetDescription): string[] {
  const lines = columns.map(({ name, role, type, missing }, j) => [String(j), name, role, type, formatCount(missing)]);
  return shortTable(["#", "Column", "Role", "Type", "Missing"], lines, "rlllr");
}

/** A long table loses its middle, since the label is usually at one end. */
function shortTable(head: string[], rows: string[][], alignment: string): string[] {
  if (rows.length <= MOST_LINES) return ["", ...tabulate([head, ...rows], alignment)];
  const lines = tabulate([head, ...rows.toSpliced(MOST_LINES / 2, rows.length - MOST_LINES)], alignment);
  const gap = `... ${formatCount(rows.length - MOST_LINES)} more, which --json lists`;
  return ["", ...lines.toSpliced(1 + MOST_LINES / 2, 0, gap)];
}
