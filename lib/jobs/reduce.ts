import { featureNames } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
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

export interface ReduceResult extends ReduceSummary {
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
  return executor.run(fitTask(data, resolvePipeline(readPipeline(pipeline)), seedOf(options)), options);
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
  const fit = await fitAll(data, pipeline, options);
  const dataset = reducedDataset(data, fit.output);
  const summary = summarizeFit(data, fit);
  return { ...summary, notices: [...summary.notices, ...dataset.notices], dataset };
}
