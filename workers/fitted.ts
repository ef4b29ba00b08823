import type { WorkOptions } from "../lib/base/work.ts";
import type { Dataset } from "../lib/data/dataset.ts";
import type { LoadedDataset } from "../lib/data/loaded-dataset.ts";
import { fitAll } from "../lib/jobs/reduce.ts";
import type { Fit } from "../lib/pipeline/fit.ts";
import { pipelineOf } from "../lib/pipeline/pipeline.ts";
import type { Stage } from "../lib/pipeline/run-step.ts";
import { executor } from "./executor.ts";
import { load } from "./load.ts";
import { Memo } from "./memo.ts";
import type { Moment, Run } from "./source.ts";

const fits = new Memo<Fit>(6);

/** The pipeline fitted on all rows. The last few are kept. */
export function fitted({ source, steps, seed }: Run, options: WorkOptions): Promise<Fit> {
  return fits.get([source, steps, seed], async () =>
    fitAll(await load(source), pipelineOf(steps), { ...options, seed, executor }),
  );
}

export interface StateAt {
  data: LoadedDataset;
  /** Null where there are no steps. */
  fit: Fit | null;
  /** The stages up to the moment. */
  stages: Stage[];
  output: Dataset;
}

export async function stateAt({ run, stages: count }: Moment, options: WorkOptions): Promise<StateAt> {
  const data = await load(run.source);
  const fit = run.steps.length > 0 ? await fitted(run, options) : null;
  const stages = fit?.stages.slice(0, count) ?? [];
  return { data, fit, stages, output: stages.at(-1)?.output ?? data };
}
