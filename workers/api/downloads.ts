import { DataError } from "../../lib/base/errors.ts";
import type { Notice } from "../../lib/base/notice.ts";
import { stemOf } from "../../lib/formats/write/formats.ts";
import { exportFolds } from "../../lib/jobs/export-folds.ts";
import { planSplits } from "../../lib/jobs/plan-splits.ts";
import { resultOf } from "../../lib/jobs/reduce.ts";
import { fittedModel } from "../../lib/model/fitted-model.ts";
import { readModel, writeModel } from "../../lib/model/model-file.ts";
import { predictFile } from "../../lib/model/predict-file.ts";
import type { DetailOptions } from "../../lib/model/prediction-details.ts";
import { pipelineOf } from "../../lib/pipeline/pipeline.ts";
import { removedRows } from "../../lib/pipeline/removed-rows.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { fitted } from "../fitted.ts";
import { bytesOf, load, readOptionsOf, splitOptionsOf } from "../load.ts";
import { reworded } from "../page-words.ts";
import type { FileSource, Run, SourceFile } from "../source.ts";
import { type Download, type Writing, write } from "../write.ts";
import type { ValidatedRun } from "./runs.ts";

export interface DownloadChoice extends Writing {
  what: "reduced" | "removed" | "folds" | "model" | "source";
  modelFormat?: "json" | "onnx";
}

export interface Predictions extends Download {
  rows: number;
  /** In percent, where the file has labels. */
  accuracy: number | null;
}

/** The same bytes as `pith reduce` writes. */
export async function download(
  { run, what, modelFormat, ...writing }: DownloadChoice & { run: ValidatedRun },
  control: Control,
): Promise<Download> {
  const data = await load(run.source);
  const stem = stemOf(data.name);
  if (what === "source") return write(data, stem, writing, control);
  if (what === "folds") {
    if (run.validation.test) throw new DataError("There are no folds to write while a test file is in use.");
    const { source, splits } = planSplits(data, { ...(await splitOptionsOf(run.validation)), seed: run.seed });
    const notices: string[] = [];
    const noticed: Notice[] = [];
    const options = {
      ...writing,
      ...control,
      executor,
      seed: run.seed,
      onNotice: (notice: string) => notices.push(notice),
      onNoticed: (notice: Notice) => noticed.push(notice),
    };
    const zip = await exportFolds(source, splits, pipelineOf(run.steps), options);
    return { name: `${stem}-folds.zip`, contents: new Blob([zip]), notices: reworded(notices, noticed) };
  }
  const fit = await fitted(run, control);
  if (what === "model" && modelFormat === "onnx") {
    const { writeOnnx } = await import("../../lib/model/onnx/write-onnx.ts");
    const notices: string[] = [];
    const bytes = writeOnnx(fittedModel(data, fit), (notice) => notices.push(notice));
    return { name: `${stem}-model.onnx`, contents: new Blob([bytes]), notices };
  }
  if (what === "model")
    return { name: `${stem}-model.json`, contents: new Blob([writeModel(fittedModel(data, fit))]), notices: [] };
  if (what === "removed")
    return write(removedRows(data, fit), `${stem}-removed`, { ...writing, weights: false }, control);
  const { dataset } = resultOf(data, fit);
  return write(dataset, `${stem}-reduced`, writing, control, dataset.notices);
}

/** Applies a run's model, or that of a model file, to the rows of a file. */
export async function predict(
  { model, file, ...details }: DetailOptions & { model: Run | SourceFile; file: FileSource },
  control: Control,
): Promise<Predictions> {
  const known =
    "contents" in model
      ? readModel(await model.contents.arrayBuffer(), model.name)
      : fittedModel(await load(model.source), await fitted(model, control));
  const noticed: Notice[] = [];
  const { dataset, rows, accuracy, notices } = await predictFile(known, await bytesOf(file), {
    ...readOptionsOf(file),
    ...details,
    ...control,
    onNoticed: (notice) => noticed.push(notice),
  });
  return {
    ...(await write(dataset, `${stemOf(file.name)}-predicted`, { format: "csv" }, control, reworded(notices, noticed))),
    rows,
    accuracy,
  };
}
