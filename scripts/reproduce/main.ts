// Reruns the papers' tables and prints them beside ours. It fails if a figure of Ougiaroglou's thesis is out of tolerance.
import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { commaList } from "../../cli/flag-values.ts";
import { localExecutor, threadsOption } from "../../cli/threads.ts";
import { messageOf, UsageError } from "../../lib/base/errors.ts";
import { didYouMean } from "../../lib/base/suggest.ts";
import { readDataset } from "../../lib/formats/read-dataset.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import { LAYOUT_ADVICE, PUBLIC_SETS, requireSets } from "../../lib/testing/public-data.ts";
import { runProgram, typedPath } from "../run-program.ts";
import { Experiments } from "./experiment.ts";
import { faultOf } from "./inventory.ts";
import { causeOfMiss } from "./known-misses.ts";
import { runPaperTable } from "./paper-tables.ts";
import { PAPER_TABLES } from "./printed/papers.ts";
import { missingData, PUBLISHED, type PublishedRow, setOf } from "./published.ts";
import { type CheckedRow, outcomeLines, summaryLines } from "./report.ts";
import { RESULTS, saveSection } from "./results-file.ts";
import { missesOf, toleranceOf, whyUnbounded } from "./tolerances.ts";

interface Flags {
  data?: string;
  list?: boolean;
  papers?: string[] | true;
  save?: boolean;
  quick?: boolean;
  sets?: string[];
  methods?: string[];
  threads: number;
}

const QUICK_SETS = ["balance", "banana", "ecoli", "monk-2", "phoneme", "pima", "yeast"];

/** The quick part guards against regressions, so it leaves out the rows that are known to miss. */
function isQuick(row: PublishedRow): boolean {
  return (QUICK_SETS.includes(row.dataset) || row.table === "A.2") && !whyUnbounded(row) && !causeOfMiss(row);
}

function chooseRows(all: PublishedRow[], { quick, sets, methods }: Flags): PublishedRow[] {
  const among = (field: "dataset" | "method", names?: string[]): ((row: PublishedRow) => boolean) => {
    const known = [...new Set(all.map((row) => row[field]))];
    const unknown = names?.find((name) => !known.includes(name));
    if (unknown) throw new UsageError(`The tables have no ${JSON.stringify(unknown)}.${didYouMean(unknown, known)}`);
    return (row) => !names || names.includes(row[field]);
  };
  const rows = (quick ? all.filter(isQuick) : all).filter(among("dataset", sets)).filter(among("method", methods));
  if (rows.length === 0) throw new UsageError("No row of the tables fits all of those options.");
  return rows;
}

async function runSet(root: string, rows: PublishedRow[], executor: Executor): Promise<CheckedRow[]> {
  const notRun = (row: PublishedRow): CheckedRow => ({
    row,
    measured: {},
    verdict: "not run",
    remark: missingData(row),
  });
  if (rows.every(missingData)) return rows.map(notRun);
  const data = await readDataset(readFileSync(requireSets(root, [setOf(rows[0])])[0]), { name: rows[0].dataset });
  const experiments = new Experiments(data, executor);
  const run = async (row: PublishedRow): Promise<CheckedRow> => {
    const { bounds, remark } = toleranceOf(row, data.rows);
    try {
      const measured = await experiments.measure(row);
      const misses = missesOf(row, measured, bounds);
      const cause = causeOfMiss(row);
      if (misses.length > 0)
        return { row, measured, verdict: "MISS", remark: `${misses.join(", ")}${cause ? ` (known: ${cause})` : ""}` };
      return {
        row,
        measured,
        verdict: Object.keys(bounds).some((figure) => figure in row.figures) ? "ok" : "no verdict",
        remark,
      };
    } catch (error) {
      return { row, measured: {}, verdict: "MISS", remark: messageOf(error) };
    }
  };
  return Promise.all(rows.map((row) => (missingData(row) ? notRun(row) : run(row))));
}

async function runThesis(root: string, flags: Flags, executor: Executor): Promise<void> {
  const rows = chooseRows(PUBLISHED, flags);
  requireSets(root, rows.filter((row) => !missingData(row)).map(setOf));
  const outcomes: CheckedRow[] = [];
  for (const name of new Set(rows.map(({ dataset }) => dataset))) {
    const own = rows.filter(({ dataset }) => dataset === name);
    const found = await runSet(root, own, executor);
    console.log(`${outcomeLines(found).join("\n")}\n`);
    outcomes.push(...found);
  }
  console.log(summaryLines(outcomes).join("\n"));
  const misses = outcomes.filter(({ verdict }) => verdict === "MISS");
  if (misses.length === 0) return;
  console.log(`\nOut of tolerance:\n${outcomeLines(misses).join("\n")}`);
  process.exitCode = 1;
}

async function runPapers(root: string, { papers, save }: Flags, executor: Executor): Promise<void> {
  const ids = PAPER_TABLES.map(({ id }) => id);
  const wanted = Array.isArray(papers) ? papers : ids;
  const unknown = wanted.find((id) => !ids.includes(id));
  if (unknown) throw new UsageError(`There is no table ${JSON.stringify(unknown)}. They are ${ids.join(", ")}.`);
  const tables = PAPER_TABLES.filter(({ id }) => wanted.includes(id));
  requireSets(
    root,
    tables.flatMap(({ sets }) => sets.map(({ name }) => name)),
  );
  for (const table of tables) {
    const section = await runPaperTable(table, root, executor);
    console.log(`${section}\n`);
    if (save) saveSection(section);
  }
}

async function listFaults(root: string): Promise<void> {
  let sound = 0;
  for (const set of PUBLIC_SETS) {
    const fault = await faultOf(root, set);
    if (fault) console.log(`${set.name} ${fault}`);
    else sound++;
  }
  console.log(`${sound} of the ${PUBLIC_SETS.length} public files are in place.`);
  if (sound < PUBLIC_SETS.length) process.exitCode = 1;
}

async function reproduce(flags: Flags): Promise<void> {
  if (!flags.data) throw new UsageError(`This needs the public data sets: pass --data DIR. ${LAYOUT_ADVICE}`);
  if (flags.save && !flags.papers) throw new UsageError("--save is for the tables of --papers.");
  const root = typedPath(flags.data);
  if (flags.list) return listFaults(root);
  const executor = localExecutor(flags.threads, Infinity);
  try {
    await (flags.papers ? runPapers : runThesis)(root, flags, executor);
  } finally {
    await executor.close();
  }
}

await runProgram(
  new Command("npm run reproduce --")
    .description("Rerun the tables of Ougiaroglou's thesis, or of the other papers, beside the printed figures.")
    .addOption(new Option("--data <folder>", "the folder of the public data sets").env("PITH_REFERENCE"))
    .option("--list", "only say which files are missing or wrong, and where they come from")
    .option("--quick", "only the small data sets and Appendix A.2, without the known misses")
    .option("--sets <names...>", "only these data sets", commaList)
    .option("--methods <ids...>", "only the rows of these methods", commaList)
    .addOption(
      new Option("--papers [tables...]", "the other papers' tables, or only those named")
        .argParser(commaList)
        .conflicts(["quick", "sets", "methods"]),
    )
    .option("--save", `write those tables to ${RESULTS}`)
    .addOption(threadsOption())
    .action(reproduce),
);
