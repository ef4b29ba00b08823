import { type Command, InvalidArgumentError } from "commander";
import { countOf } from "../../lib/base/wording.ts";
import type { AutoSummary } from "../../lib/jobs/auto/outcome.ts";
import { findPipeline } from "../../lib/jobs/auto.ts";
import { resultOf } from "../../lib/jobs/reduce.ts";
import { removedRows } from "../../lib/pipeline/removed-rows.ts";
import { parseValue } from "../../lib/pipeline/text.ts";
import { notNegative, positive } from "../flag-values.ts";
import { loadDataset } from "../input-files.ts";
import { checkOutputs, report } from "../output-files.ts";
import { addColumnFlags, addReadFlags, type ReadFlags } from "../read-flags.ts";
import { addReducedFlags, type ReducedFlags, writeReduced } from "../reduced-outputs.ts";
import { addRunFlags, type RunFlags, runJob } from "../run.ts";
import { tellNotices } from "../terminal/messages.ts";
import { describeReduction } from "../terminal/steps.ts";
import { tabulate } from "../terminal/text.ts";

interface AutoFlags extends RunFlags, ReadFlags, ReducedFlags {
  maxLoss?: number;
  keep?: number;
  budget?: number;
}

/** The search's dozens of runs, per cell of the data. It only has to tell a tiny set from the rest. */
const SECONDS_PER_CELL = 1e-4;

const EXAMPLES = `
Examples:
  pith auto data.csv -o small.csv
  pith auto data.csv --max-loss 0.5 --budget 30
  pith auto data.csv --keep 200 --model model.json`;

export function define(command: Command): void {
  command
    .summary("find the smallest set that keeps its accuracy")
    .description(
      "Search scaling, feature selection, editing, method and size by cross-validation. The winner is tested on rows " +
        "that the search never saw, and then fitted on all rows.",
    )
    .argument("<file>", "the data: a file, a folder of folds, or - for standard input")
    .option("--max-loss <points>", "the accuracy that may be lost (default: 1, unless --keep)", notNegative)
    .option("--keep <size>", "find the most accurate set of at most this size, such as 200 or 2%", size)
    .option("--budget <seconds>", "a time limit for the search", positive)
    .addHelpText("after", EXAMPLES);
  addReadFlags(addColumnFlags(addRunFlags(addReducedFlags(command)))).action(auto);
}

function size(text: string): number {
  const value = parseValue(text);
  if (typeof value === "number" && value > 0) return value;
  throw new InvalidArgumentError("It must be a number of rows, or a share such as 2%.");
}

async function auto(file: string, flags: AutoFlags): Promise<void> {
  const { maxLoss, keep, budget: budgetSeconds } = flags;
  checkOutputs([flags.output, flags.model, flags.removed], [file], flags.json);
  const data = await loadDataset(file, flags);
  tellNotices(data.noticed);
  const estimatedSeconds = data.values.length * SECONDS_PER_CELL;
  const { summary, fit } = await runJob({ label: "Searching", estimatedSeconds }, flags, (options) =>
    findPipeline(data, { ...options, maxLoss, keep, budgetSeconds }),
  );
  const result = resultOf(data, fit);
  await writeReduced({ ...result, removed: () => removedRows(data, fit) }, flags);
  report({ ...summary, notices: [...new Set([...summary.notices, ...result.notices])] }, flags, describeSearch);
}

function describeSearch(summary: AutoSummary): string[] {
  const { pipeline, goalMet, accuracy, fullAccuracy, fullPipeline, heldOutRows, candidates } = summary;
  const front = candidates
    .filter((candidate) => candidate.pareto || candidate.pipeline === pipeline)
    .toSorted((a, b) => a.reduction - b.reduction)
    .map((one) => [one.pipeline, ...[one.accuracy, one.loss, one.reduction].map((figure) => figure.toFixed(2))]);
  return [
    `The best of ${countOf(candidates.length, "candidate")} for their size, on the search's own folds:`,
    ...tabulate([["Pipeline", "Accuracy", "Loss", "Removed %"], ...front], "lrrr"),
    "",
    `${goalMet ? "Chosen" : "Nothing met the goal. The nearest"}: ${pipeline}`,
    `On ${countOf(heldOutRows, "held-out row")}: ${accuracy.toFixed(2)}% accuracy, against ` +
      `${fullAccuracy.toFixed(2)}% for all rows (${fullPipeline})`,
    "",
    ...describeReduction(summary),
  ];
}
