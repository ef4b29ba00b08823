import { type Command, Option } from "commander";
import { UsageError } from "../../lib/base/errors.ts";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import { fitInParts, planSteps } from "../../lib/jobs/partitions/fit-in-parts.ts";
import { fitAll, type ReduceResult, resultOf } from "../../lib/jobs/reduce.ts";
import { reduceInFileOrder, reduceStream } from "../../lib/jobs/stream/reduce-stream.ts";
import { readModel } from "../../lib/model/model-file.ts";
import { onnxRuleOf } from "../../lib/model/onnx/fits-onnx.ts";
import { readPipeline } from "../../lib/pipeline/file.ts";
import type { PipelineStep } from "../../lib/pipeline/pipeline.ts";
import { removedRows } from "../../lib/pipeline/removed-rows.ts";
import { lastStepOf, resolvePipeline } from "../../lib/pipeline/resolve.ts";
import { mainOutputOf } from "../data-outputs.ts";
import { claimInput } from "../file-claims.ts";
import { wholeNumber } from "../flag-values.ts";
import { load, loadDataset, nameOf, readBytes, readChunks, sizeOf } from "../input-files.ts";
import { interruptible } from "../interruption.ts";
import { checkOutputs, report } from "../output-files.ts";
import { fromPipelineFlag, onlyOnce } from "../pipeline-flag.ts";
import { addColumnFlags, addReadFlags, type ReadFlags, readOptionsOf } from "../read-flags.ts";
import { addReducedFlags, type Reduced, type ReducedFlags, wantsOnnx, writeReduced } from "../reduced-outputs.ts";
import { addRunFlags, type RunFlags, runJob, warnBeforeFit } from "../run.ts";
import { tellNotice, tellNotices } from "../terminal/messages.ts";
import { showProgress } from "../terminal/progress.ts";
import { describeReduction } from "../terminal/steps.ts";

interface ReduceFlags extends RunFlags, ReadFlags, ReducedFlags {
  pipeline?: string;
  stream?: boolean;
  resume?: string;
  partitions?: number;
  afterMerge?: string;
}

const EXAMPLES = `
Examples:
  pith reduce data.csv -p "enn k=3 | rhc" -o small.csv
  pith reduce data.arff -p "minmax | fisher keep=20 | snp keep=2%" --model model.json --json
  zcat huge.csv.gz | pith reduce - -p drhc --stream --model model.json > small.csv
  pith reduce today.csv --resume model.json --model model.json -o small.csv
  pith reduce large.csv -p fcnn2 --partitions 8 --after-merge fcnn2 -o small.csv`;

export function define(command: Command): void {
  const notInOnePass = ["partitions", "removed", "redis"];
  command
    .summary("make a data set smaller")
    .description("Fit a pipeline on all rows and write the reduced set, as CSV on standard output unless -o or --json.")
    .argument("<file>", "the data: a file, a folder of folds, or - for standard input")
    .option("-p, --pipeline <pipeline>", 'the steps, such as "enn k=3 | rhc", or a pipeline file', onlyOnce)
    .addHelpText("after", EXAMPLES);
  addReducedFlags(command)
    .optionsGroup("Large data:")
    .addOption(new Option("--stream", "hold only the prototypes: for drhc, ib2 and aib2").conflicts(notInOnePass))
    .addOption(new Option("--resume <model>", "continue a saved model with these rows").conflicts(notInOnePass))
    .option("--partitions <n>", "reduce this many stratified parts, and merge them", wholeNumber(1, 10_000))
    .option("--after-merge <pipeline>", "steps that reduce the merged parts once more")
    .option("--redis <url>", 'send the parts to "pith worker" processes');
  addReadFlags(addColumnFlags(addRunFlags(command))).action(reduce);
}

async function reduce(file: string, flags: ReduceFlags): Promise<void> {
  if (flags.pipeline === undefined && flags.resume === undefined) {
    throw new UsageError('Give the steps with -p, such as -p "enn k=3 | rhc". "pith methods" lists them.');
  }
  if (!flags.partitions && (flags.redis ?? flags.afterMerge) !== undefined) {
    throw new UsageError(`${flags.redis === undefined ? "--after-merge" : "--redis"} needs --partitions.`);
  }
  const output = mainOutputOf(flags);
  checkOutputs([output, flags.model, flags.removed], [file], flags.json);
  // Only the new model may take the place of the one that is continued.
  if (flags.resume !== undefined) claimInput(flags.resume, flags.model);
  const result = await (flags.stream || flags.resume !== undefined ? reduceInOnePass : reduceInMemory)(file, flags);
  await writeReduced(result, { ...flags, output });
  const { rowsIn, rowsOut, reduction, keptRows, keptFeatures, steps, notices } = result;
  report({ rowsIn, rowsOut, reduction, keptRows, keptFeatures, steps, notices }, flags, describeReduction);
}

async function reduceInMemory(file: string, flags: ReduceFlags): Promise<ReduceResult & Reduced> {
  const { partitions } = flags;
  const pipeline = fromPipelineFlag(flags.pipeline ?? "", readPipeline);
  const afterMerge = fromPipelineFlag(flags.afterMerge ?? "", readPipeline);
  const steps = partitions ? planSteps(pipeline, afterMerge).own : resolvePipeline(pipeline);
  const last = lastStepOf([...resolvePipeline(pipeline), ...resolvePipeline(afterMerge)] as PipelineStep[]);
  if (last && wantsOnnx(flags)) onnxRuleOf(last.method);
  const data = await loadDataset(file, flags);
  tellNotices(data.noticed);
  const estimatedSeconds = warnBeforeFit(steps, data, { partitions });
  const fit = await runJob({ label: "Reducing", estimatedSeconds }, flags, (options) =>
    partitions ? fitInParts(data, pipeline, { ...options, partitions, afterMerge }) : fitAll(data, pipeline, options),
  );
  return { ...resultOf(data, fit), removed: () => removedRows(data, fit) };
}

async function reduceInOnePass(file: string, flags: ReduceFlags): Promise<ReduceResult> {
  const pipeline = flags.pipeline === undefined ? undefined : fromPipelineFlag(flags.pipeline, readPipeline);
  const resume =
    flags.resume === undefined ? undefined : readModel(await readBytes(flags.resume), nameOf(flags.resume));
  const size = await sizeOf(file);
  const options = { pipeline, resume, seed: flags.seed, onNotice: tellNotice, onNoticed: tellNotice };
  if (!flags.stream) return load(file, flags, (input, reading) => reduceInFileOrder(input, { ...reading, ...options }));
  const reading = { ...readOptionsOf(flags), name: nameOf(file), size };
  return interruptible((signal) =>
    showProgress(reading.name, ({ onProgress, relabel }) => {
      const onRows = (rows: number, kept: number): void => relabel(`${countOf(rows, "row")} -> ${formatCount(kept)}`);
      return reduceStream(readChunks(file, signal), { ...reading, ...options, signal, onProgress, onRows });
    }),
  );
}
