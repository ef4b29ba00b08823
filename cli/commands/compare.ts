import { type Command, Option } from "commander";
import { UsageError } from "../../lib/base/errors.ts";
import { sum } from "../../lib/base/summaries.ts";
import { formatSeconds } from "../../lib/base/wording.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import { DEFAULT_FOLDS } from "../../lib/evaluation/folds.ts";
import { MEASURE_NAMES, readMeasures } from "../../lib/evaluation/measures.ts";
import { type ComparePlan, planComparison } from "../../lib/jobs/compare/plan.ts";
import { type CompareOptions, compare } from "../../lib/jobs/compare.ts";
import { exportFolds } from "../../lib/jobs/export-folds.ts";
import { readJudges, USUAL_JUDGES } from "../../lib/jobs/read-judge.ts";
import type { HostOptions, RunOptions } from "../../lib/jobs/run-options.ts";
import { FAMILIES } from "../../lib/methods/method.ts";
import { estimateSteps } from "../../lib/pipeline/estimate.ts";
import { readSweep } from "../../lib/pipeline/file.ts";
import { pipelineOf } from "../../lib/pipeline/pipeline.ts";
import { resolvePipeline } from "../../lib/pipeline/resolve.ts";
import { commaList, repeated, wholeNumber } from "../flag-values.ts";
import { loadDataset } from "../input-files.ts";
import { type OutputFile, report, writeOutputs } from "../output-files.ts";
import { fromPipelineFlag } from "../pipeline-flag.ts";
import { addColumnFlags, addReadFlags, type ReadFlags } from "../read-flags.ts";
import { addRunFlags, type RunFlags, runJob, SLOW_SECONDS, warnBeforeFit } from "../run.ts";
import { addTableFlags, checkTableOutputs, type TableFlags, tableFiles } from "../table-outputs.ts";
import { describeComparison } from "../terminal/comparison.ts";
import { tellNotice, tellNotices } from "../terminal/messages.ts";
import { tellPlaced } from "../terminal/placed-notices.ts";
import { addTieFlags, type TieFlags } from "../tie-flags.ts";

interface CompareFlags
  extends RunFlags,
    ReadFlags,
    TableFlags,
    TieFlags,
    Pick<CompareOptions, "family" | "folds" | "repeats" | "baselines"> {
  pipeline?: string[];
  test?: string;
  measure?: string[];
  judge?: string[];
  curve?: boolean | number[];
}

const EXAMPLES = `
Examples:
  pith compare data.csv -p rhc -p "enn k=3 | rhc" -p "snp keep=2%"
  pith compare data.csv -p "enn k=1,3,5 | rhc" --folds 10 --repeats 3
  pith compare visits.csv -p rhc --judge forest,linear --group patient
  pith compare a.csv b.csv c.csv --family condensing -o results.md
  pith compare faces.mat -p "minmax | fisher keep=50" --curve 10,20,50,100 --measure kmeans`;

export function define(command: Command): void {
  command
    .summary("measure what pipelines cost in accuracy")
    .description("Cross-validate pipelines on the same folds, beside all rows and a random sample of the same size.")
    .argument("<files...>", "the data sets; - is standard input")
    .option(
      "-p, --pipeline <pipeline>",
      'steps, a sweep such as "enn k=1,3,5", or a pipeline file; repeatable',
      repeated,
    )
    .addOption(new Option("--family <family>", "add every method of a family, at its defaults").choices(FAMILIES))
    .option("--folds <n>", `stratified folds (default: the file's own, or ${DEFAULT_FOLDS})`, wholeNumber(2))
    .option("--repeats <n>", "draw the folds this many times (default: 1)", wholeNumber(1))
    .option("--test <file>", "test on this file, in place of folds")
    .option("--measure <names...>", `further measures, the first to judge by: ${MEASURE_NAMES.join(", ")}`, commaList)
    .option(
      "--judge <models>",
      `also train these on each reduced set as written: ${USUAL_JUDGES.join(", ")}`,
      commaList,
    )
    .option("--no-baselines", "leave out all rows and the random samples")
    .option("--curve [counts]", "also measure a feature selector at other numbers of columns", columnCounts)
    .option("--no-curve", "do not, even where it would be quick")
    .addHelpText("after", EXAMPLES);
  addRunFlags(addTableFlags(addTieFlags(command))).option("--redis <url>", 'send the folds to "pith worker" processes');
  addReadFlags(addColumnFlags(command)).action(compareFiles);
}

function columnCounts(text: string): number[] {
  return commaList(text).map(wholeNumber(1));
}

async function compareFiles(files: string[], flags: CompareFlags): Promise<void> {
  const pipelines = (flags.pipeline ?? []).map((value) => fromPipelineFlag(value, checked));
  if (pipelines.length === 0 && !flags.family) {
    throw new UsageError('Give a pipeline with -p, such as -p "enn k=3 | rhc", or a --family.');
  }
  const { family, folds, repeats, baselines, seed, group, time, curve: curves, judge: judges } = flags;
  readJudges(judges);
  const measures = readMeasures(flags.measure ?? []);
  checkTableOutputs(flags, flags.test === undefined ? files : [...files, flags.test]);
  const datasets: LoadedDataset[] = [];
  for (const file of files) datasets.push(await loadDataset(file, flags));
  const test = flags.test === undefined ? undefined : await loadDataset(flags.test, flags);
  const options = { family, folds, repeats, baselines, seed, curves, measures, test, judges, group, time };
  const plan = planComparison(datasets, pipelines, options);
  if (flags.saveFolds !== undefined && (test || plan.grounds.length * plan.contenders.length > 1)) {
    throw new UsageError("--save-folds takes one data set and one pipeline, and no --test.");
  }
  for (const { name, source } of plan.grounds) tellNotices(source.noticed, files.length > 1 ? `${name}: ` : "");
  const job = { label: "Comparing", estimatedSeconds: warnBeforeComparing(plan, flags) };
  const [comparison, foldFiles] = await runJob(
    job,
    flags,
    async (running) =>
      [await compare(datasets, pipelines, { ...options, ...running }), await foldsZip(plan, flags, running)] as const,
  );
  await writeOutputs([...tableFiles(comparison, flags), ...foldFiles]);
  tellPlaced(comparison.noticed);
  report(comparison, flags, describeComparison);
  if (comparison.results.every(({ baseline, error }) => baseline || error !== null)) process.exitCode = 1;
}

/** A mistake shows before any data is read. The text stays as typed, since it names the results. */
function checked(text: string): string {
  for (const pipeline of readSweep(text)) resolvePipeline(pipeline);
  return text;
}

function warnBeforeComparing({ contenders, grounds, judges }: ComparePlan, { threads, redis }: CompareFlags): number {
  const fits = grounds.flatMap(({ name, source, splits }) =>
    contenders.map(({ text, steps }) => {
      const place = `${grounds.length > 1 ? `${name}: ` : ""}${contenders.length > 1 ? `"${text}": ` : ""}`;
      return splits.length * warnBeforeFit(steps, source, { place, classifies: true });
    }),
  );
  const judging = grounds.flatMap(({ source, splits }) =>
    judges.map(({ step }) => splits.length * estimateSteps([step], source)[0].seconds),
  );
  const seconds = sum([...fits, ...judging]);
  if (!redis && seconds / threads > SLOW_SECONDS) {
    tellNotice(`The whole comparison may take about ${formatSeconds(seconds / threads)}.`);
  }
  return seconds;
}

async function foldsZip(
  { grounds: [{ source, splits }], contenders: [{ written }] }: ComparePlan,
  { saveFolds: path, foldsFormat: format }: CompareFlags,
  running: RunOptions & HostOptions,
): Promise<OutputFile[]> {
  if (path === undefined) return [];
  const options = { ...running, format, onNotice: tellNotice, onNoticed: tellNotice };
  return [{ path, contents: await exportFolds(source, splits, pipelineOf(written), options) }];
}
