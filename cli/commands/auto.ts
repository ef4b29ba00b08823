import { type Command, InvalidArgumentError, Option } from "commander";
import { countOf } from "../../lib/base/wording.ts";
import { formatMeasure, MEASURES, measureInWords } from "../../lib/evaluation/measures.ts";
import { keptShare } from "../../lib/evaluation/pareto.ts";
import type { BriefOptions } from "../../lib/jobs/auto/brief.ts";
import { STANDING_WORDS, shortlistOf } from "../../lib/jobs/auto/shortlist.ts";
import type { AutoSummary, Purpose } from "../../lib/jobs/auto/summary.ts";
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
import { tellPlaced } from "../terminal/placed-notices.ts";
import { describeReduction } from "../terminal/steps.ts";
import { tabulate } from "../terminal/text.ts";
import { addTieFlags, type TieFlags } from "../tie-flags.ts";

interface AutoFlags extends RunFlags, ReadFlags, ReducedFlags, TieFlags, Omit<BriefOptions, "purpose"> {
  for?: Purpose;
  maxLoss?: number;
  keep?: number;
  budget?: number;
}

/** The search's dozens of runs, per cell of the data. It only has to tell a tiny set from the rest. */
const SECONDS_PER_CELL = 1e-4;

const EXAMPLES = `
Examples:
  pith auto data.csv --for training -o small.csv
  pith auto data.csv --max-loss 0.5 --budget 30
  pith auto data.csv --keep 200 --model model.json`;

export function define(command: Command): void {
  command
    .summary("find the smallest set that keeps its score")
    .description(
      "Search scaling, feature selection, editing, method and size by cross-validation. The winner is tested on rows " +
        "that the search never saw, and then fitted on all rows.",
    )
    .argument("<file>", "the data: a file, a folder of folds, or - for standard input")
    .addOption(
      new Option("--for <purpose>", "a tiny model (default), or real rows for training").choices(["model", "training"]),
    )
    .option("--judge <model>", "the model to be trained (default: forest)")
    .addOption(
      new Option("--against <yardstick>", "the best model on all rows (default), or 1-NN").choices(["best", "knn"]),
    )
    .option("--measure <name>", "what to judge by (default: accuracy, or r2 for targets)")
    .option("--max-loss <points>", "the points that may be lost (default: 1, unless --keep)", notNegative)
    .option("--keep <size>", "find the best set of at most this size, such as 200 or 2%", size)
    .option("--budget <seconds>", "a time limit for the search", positive)
    .addHelpText("after", EXAMPLES);
  addReadFlags(addColumnFlags(addRunFlags(addReducedFlags(addTieFlags(command))))).action(auto);
}

function size(text: string): number {
  const value = parseValue(text);
  if (typeof value === "number" && value > 0) return value;
  throw new InvalidArgumentError("It must be a number of rows, or a share such as 2%.");
}

async function auto(file: string, flags: AutoFlags): Promise<void> {
  const { maxLoss, keep, budget: budgetSeconds, for: purpose, judge, against, measure, group, time } = flags;
  checkOutputs([flags.output, flags.model, flags.removed], [file], flags.json);
  const data = await loadDataset(file, flags);
  tellNotices(data.noticed);
  const estimatedSeconds = data.values.length * SECONDS_PER_CELL;
  const { summary, fit, source } = await runJob({ label: "Searching", estimatedSeconds }, flags, (options) =>
    findPipeline(data, { ...options, maxLoss, keep, budgetSeconds, purpose, judge, against, measure, group, time }),
  );
  const result = resultOf(source, fit);
  await writeReduced({ ...result, removed: () => removedRows(source, fit) }, flags);
  tellPlaced(summary.noticed);
  report({ ...summary, notices: [...new Set([...summary.notices, ...result.notices])] }, flags, describeSearch);
}

function describeSearch(summary: AutoSummary): string[] {
  const { pipeline, goalMet, measure, score, fullScore, guessScore, fullPipeline, heldOutRows, candidates } = summary;
  const listed = shortlistOf(candidates, [pipeline, fullPipeline]).reverse();
  const front = listed.map((one) => [
    one.pipeline,
    formatMeasure(measure, one.score),
    ...[one.loss, one.reduction, keptShare(one)].map((figure) => figure.toFixed(2)),
    String(one.folds),
    one.pipeline === fullPipeline ? "the yardstick" : STANDING_WORDS[one.standing],
  ]);
  const head = ["Pipeline", MEASURES[measure].title, "Loss", "Removed %", "Cells kept %", "Folds", "In the search"];
  const shown = (value: number): string => formatMeasure(measure, value) + (MEASURES[measure].percent ? "%" : "");
  return [
    `The best of ${countOf(candidates.length, "candidate")} for their size, on the search's own folds:`,
    ...tabulate([head, ...front], "lrrrrrl"),
    ...(listed.some(({ dropped }) => dropped) ? ["A loss is taken on the folds that the candidate ran."] : []),
    "",
    `${goalMet ? "Chosen" : "Nothing met the goal. The nearest"}: ${pipeline}`,
    summary.reason,
    `On ${countOf(heldOutRows, "held-out row")}: ${shown(score)} ${measureInWords(measure)}, against ${shown(fullScore)} ` +
      `for all rows (${fullPipeline})${guessScore === null ? "" : ` and ${shown(guessScore)} for guessing`}`,
    "",
    ...describeReduction(summary),
  ];
}
