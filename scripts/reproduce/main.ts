// Reruns the tables of Ougiaroglou's thesis, prints them beside ours, and fails if a figure is out of tolerance.
import { Command } from "commander";
import { commaList } from "../../cli/flag-values.ts";
import { localExecutor, threadsOption } from "../../cli/threads.ts";
import { messageOf, UsageError } from "../../lib/base/errors.ts";
import { didYouMean } from "../../lib/base/suggest.ts";
import type { Executor } from "../../lib/tasks/executor.ts";
import { runProgram, typedPath } from "../run-program.ts";
import { Experiments } from "./experiment.ts";
import { causeOfMiss } from "./known-misses.ts";
import { findRoot, loadSet, missingData, type PublishedRow, readPublished } from "./published.ts";
import { type CheckedRow, outcomeLines, summaryLines } from "./report.ts";
import { missesOf, toleranceOf, whyUnbounded } from "./tolerances.ts";

interface Flags {
  data: string;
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
  const data = await loadSet(root, rows[0].dataset);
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

async function reproduce(flags: Flags): Promise<void> {
  const root = findRoot(typedPath(flags.data));
  const rows = chooseRows(readPublished(root), flags);
  const executor = localExecutor(flags.threads, Infinity);
  const outcomes: CheckedRow[] = [];
  try {
    for (const name of new Set(rows.map(({ dataset }) => dataset))) {
      const found = await runSet(
        root,
        rows.filter(({ dataset }) => dataset === name),
        executor,
      );
      console.log(`${outcomeLines(found).join("\n")}\n`);
      outcomes.push(...found);
    }
  } finally {
    await executor.close();
  }
  console.log(summaryLines(outcomes).join("\n"));
  const misses = outcomes.filter(({ verdict }) => verdict === "MISS");
  if (misses.length === 0) return;
  console.log(`\nOut of tolerance:\n${outcomeLines(misses).join("\n")}`);
  process.exitCode = 1;
}

await runProgram(
  new Command("npm run reproduce --")
    .description("Rerun the tables of Ougiaroglou's thesis and compare them with the printed figures.")
    .requiredOption("--data <folder>", "the folder that holds data/ and reference/, or its data/")
    .option("--quick", "only the small data sets and Appendix A.2, without the known misses")
    .option("--sets <names...>", "only these data sets", commaList)
    .option("--methods <ids...>", "only the rows of these methods", commaList)
    .addOption(threadsOption())
    .action(reproduce),
);
