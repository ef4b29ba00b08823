// The files that `reduce` and `auto` make of a reduced set.

import type { Command } from "commander";
import type { Writable } from "../lib/data/writable.ts";
import type { ReduceResult } from "../lib/jobs/reduce.ts";
import { saveModel, saveOnnx } from "../lib/model/predict.ts";
import { addWriteFlags, dataFile, type WriteFlags } from "./data-outputs.ts";
import { writeOutputs } from "./output-files.ts";
import { tellNotice } from "./terminal/messages.ts";

export interface ReducedFlags extends WriteFlags {
  model?: string;
  removed?: string;
}

export interface Reduced extends Pick<ReduceResult, "dataset" | "predict"> {
  removed?: () => Writable;
}

export function addReducedFlags(command: Command): Command {
  return addWriteFlags(command, "the reduced set goes")
    .option("--source-rows", "add a column with each row's number in the input, from 0")
    .option("--weights", "add a column with each row's weight")
    .option("--no-weights", "leave the weights out, even where the method's rule needs them")
    .option("--removed <file>", "save the removed rows, each with the step that removed it")
    .option("--model <file>", 'save the fitted model, for "pith predict" and --resume; a name in .onnx gives ONNX');
}

export function wantsOnnx({ model = "" }: ReducedFlags): boolean {
  return /\.onnx$/i.test(model);
}

async function modelFile(result: Reduced, flags: ReducedFlags): Promise<string | Uint8Array> {
  return wantsOnnx(flags) ? saveOnnx(result, { onNotice: tellNotice }) : saveModel(result);
}

/** All are made before any is written, so that a failure leaves none. */
export async function writeReduced(result: Reduced, flags: ReducedFlags): Promise<void> {
  const { dataset, removed } = result;
  await writeOutputs([
    ...(await dataFile(flags.output, () => dataset, flags)),
    ...(removed ? await dataFile(flags.removed, removed, { ...flags, weights: false }) : []),
    ...(flags.model === undefined ? [] : [{ path: flags.model, contents: await modelFile(result, flags) }]),
  ]);
}
