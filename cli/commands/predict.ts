import type { Command } from "commander";
import { countOf } from "../../lib/base/wording.ts";
import { readModel } from "../../lib/model/model-file.ts";
import { predictFile } from "../../lib/model/predict-file.ts";
import type { DetailOptions } from "../../lib/model/prediction-details.ts";
import { addWriteFlags, dataFile, mainOutputOf, type WriteFlags } from "../data-outputs.ts";
import { load, nameOf, readBytes } from "../input-files.ts";
import { checkOutputs, report, writeOutputs } from "../output-files.ts";
import { addColumnFlags, addReadFlags, type ReadFlags } from "../read-flags.ts";
import { addRunFlags } from "../run.ts";
import { tellNotice } from "../terminal/messages.ts";

export function define(command: Command): void {
  command
    .summary("apply a saved model to new rows")
    .description(
      "Apply a saved model to a file, matching its columns by name. The rows come back with a prediction column. " +
        "If the file has the label column too, the accuracy is reported.",
    )
    .argument("<model>", 'a model file from "pith reduce --model" or the workbench')
    .argument("<file>", "the rows, or - for standard input")
    .option("--scores", "add a column for each class, with its share of the belief from 0 to 1")
    .option("--prototype", "add the number of the nearest prototype: its row in the reduced set, from 1")
    .addHelpText("after", "\nExample:\n  pith predict model.json new.csv -o predicted.csv");
  addWriteFlags(command, "the rows and their predictions go");
  addReadFlags(addColumnFlags(addRunFlags(command))).action(predict);
}

async function predict(modelFile: string, file: string, flags: ReadFlags & WriteFlags & DetailOptions): Promise<void> {
  const output = mainOutputOf(flags);
  checkOutputs([output], [modelFile, file], flags.json);
  const model = readModel(await readBytes(modelFile), nameOf(modelFile));
  const { dataset, ...result } = await load(file, flags, (input, options) =>
    predictFile(model, input, { ...options, scores: flags.scores, prototype: flags.prototype, onNoticed: tellNotice }),
  );
  await writeOutputs(await dataFile(output, () => dataset, flags));
  const score = result.accuracy === null ? "" : `; ${result.accuracy.toFixed(2)}% agree with the file's labels`;
  report(result, flags, () => [`Predicted ${countOf(result.rows, "row")}${score}`]);
}
