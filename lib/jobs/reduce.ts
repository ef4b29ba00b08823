import { sequence } from "../base/indices.ts";
import { featureNames } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { fittedModel } from "../model/fitted-model.ts";
import { type CanPredict, predictorFor } from "../model/predict.ts";
import { type PipelineInput, readPipeline } from "../pipeline/file.ts";
import type { Fit } from "../pipeline/fit.ts";
import { reducedDataset } from "../pipeline/reduced-table.ts";
import { reductionOf, type StepReport } from "../pipeline/report.ts";
import { resolvePipeline } from "../pipeline/resolve.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { fitTask } from "../tasks/task.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

/** What `pith reduce --json` prints. */
export interface ReduceSummary {
  rowsIn: number;
  rowsOut: number;
  /** The share of rows removed, in percent. */
  reduction: number;
  /** The source rows that are kept, from 0; null where prototypes were made. */
  keptRows: number[] | null;
  keptFeatures: string[];
  steps: StepReport[];
  notices: string[];
}

export interface ReduceResult extends ReduceSummary, CanPredict {
  /** The reduced set, with the source's cells, names and units. */
  dataset: LoadedDataset;
}

/** Fits a pipeline on all rows. */
export async function fitAll(
  data: LoadedDataset,
  pipeline: PipelineInput,
  options: RunOptions & HostOptions = {},
): Promise<Fit> {
  const { executor = new InProcessExecutor() } = options;
  return executor.run(fitTask(numberedAfresh(data), resolvePipeline(readPipeline(pipeline)), seedOf(options)), options);
}

/** A reduced set's rows point into its source. To be reduced again, they must point into its own table. */
export function numberedAfresh(data: LoadedDataset): LoadedDataset {
  return data.sourceRows.every((source, row) => source === row) ? data : { ...data, sourceRows: sequence(data.rows) };
}

export function summarizeFit(data: LoadedDataset, { output, reports, notices }: Fit): ReduceSummary {
  return {
    rowsIn: data.rows,
    rowsOut: output.rows,
    reduction: reductionOf(data.rows, output.rows),
    keptRows: output.sourceRows.includes(-1) ? null : [...output.sourceRows],
    keptFeatures: featureNames(output),
    steps: reports,
    notices: [...data.notices, ...notices],
  };
}

export async function reduce(
  data: LoadedDataset,
  pipeline: PipelineInput,
  options: RunOptions & HostOptions = {},
): Promise<ReduceResult> {
  return resultOf(data, await fitAll(data, pipeline, options));
}

export function resultOf(data: LoadedDataset, fit: Fit): ReduceResult {
  const { steps, model } = fit;
  const dataset = reducedDataset(data, fit.output, fit.stages);
  const predict = predictorFor(() => fittedModel(data, { steps, model }));
  const summary = summarizeFit(data, fit);
  return { ...summary, notices: [...summary.notices, ...dataset.notices], dataset, predict };
}
