// The page that suites/browser.ts opens.
import { splitsOf, stratifiedFolds } from "../lib/evaluation/folds.ts";
import { readDataset } from "../lib/formats/read-dataset.ts";
import { crossValidate } from "../lib/jobs/cross-validate.ts";
import { WorkerPool } from "../lib/tasks/pool.ts";
import { stepsOf } from "../lib/testing/run.ts";
import { type RunPlan, timeRuns } from "./time-runs.ts";

async function timeFolds(pipeline: string, plan: RunPlan): Promise<number[]> {
  const data = await readDataset(new Uint8Array(await (await fetch("data.csv.gz")).arrayBuffer()));
  const splits = splitsOf(data.folds ?? stratifiedFolds(data, 5, 0));
  const executor = new WorkerPool(2, () => {
    const worker = new Worker("worker.js", { type: "module" });
    return { endpoint: worker, terminate: () => worker.terminate() };
  });
  return timeRuns((seed) => crossValidate(data, splits, stepsOf(pipeline), { executor, seed }), plan);
}

Object.assign(globalThis, { timeFolds });
