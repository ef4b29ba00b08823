import type { Command } from "commander";
import { readDataset } from "../../lib/formats/read-dataset.ts";
import { writeDataset } from "../../lib/formats/write/write-dataset.ts";
import { reduce } from "../../lib/jobs/reduce.ts";
import { readPipeline } from "../../lib/pipeline/file.ts";
import { resolvePipeline } from "../../lib/pipeline/resolve.ts";
import { fromPipelineFlag, nameOf, readBytes, STANDARD_STREAM } from "../input-files.ts";
import { checkOutputs, writeOutputs } from "../output-files.ts";
import { addRunFlags, forecast, type RunFlags, runJob } from "../run.ts";
import { print, printJson, tell, tellNotices } from "../terminal/messages.ts";
import { describeReduction } from "../terminal/steps.ts";

interface ReduceFlags extends RunFlags {
  pipeline: string;
  output?: string;
}

export function define(command: Command): void {
  command
    .summary("make a data set smaller")
    .argument("<file>", "the data, or - for standard input")
    .requiredOption("-p, --pipeline <pipeline>", "the steps as text, or a pipeline file")
    .option("-o, --output <file>", "where the reduced set goes");
  addRunFlags(command).action(reduceFile);
}

async function reduceFile(file: string, flags: ReduceFlags): Promise<void> {
  const pipeline = fromPipelineFlag(flags.pipeline, readPipeline);
  const steps = resolvePipeline(pipeline);
  const output = flags.output ?? (flags.json ? undefined : STANDARD_STREAM);
  checkOutputs([output], [file], flags.json);
  const data = await readDataset(await readBytes(file), { name: nameOf(file) });
  const estimatedSeconds = forecast(steps, data);
  const { dataset, ...summary } = await runJob({ label: "Reducing", estimatedSeconds }, flags, (options) =>
    reduce(data, pipeline, options),
  );
  if (output) await writeOutputs([{ path: output, contents: await writeDataset(dataset) }]);
  tellNotices(summary.notices);
  if (flags.json) printJson(summary);
  else (output === STANDARD_STREAM ? tell : print)(...describeReduction(summary));
}
