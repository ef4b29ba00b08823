import type { WorkOptions } from "../base/work.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { CompareResult, Comparison } from "../evaluation/comparison.ts";
import type { PipelineInput } from "../pipeline/file.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { conclude, type Tally } from "./compare-conclusion.ts";
import { type Contender, type PlanOptions, planComparison } from "./compare-plan.ts";
import { choicesOf, fullBaselineRuns, type RowControl, runContender, runRandomBaseline } from "./compare-rows.ts";
import { checkCurveCounts, FeatureCurves } from "./feature-curves.ts";
import { type HostOptions, seedOf } from "./run-options.ts";

export interface CompareOptions extends PlanOptions {
  /** Whether to add all rows, and random rows and columns of the same size as each result. Default true. */
  baselines?: boolean;
  /**
   * Whether a pipeline that reduces columns is also measured at other numbers of columns, or those numbers.
   * By default it is, where there are baselines and it is quick enough.
   */
  curves?: boolean | readonly number[];
  /** Receives each result as it finishes, in any order, and before `pareto`, `overall` and `verdicts` are known. */
  onResult?: (result: CompareResult) => void;
}

type Part = (control: RowControl) => Promise<void>;

/** Evaluates every pipeline on every data set, on the same folds. A pipeline that fails is a result with an `error`. */
export async function compare(
  datasets: readonly LoadedDataset[],
  pipelines: readonly PipelineInput[],
  options: CompareOptions & HostOptions = {},
): Promise<Comparison> {
  const { executor = new InProcessExecutor() } = options;
  const seed = seedOf(options);
  if (typeof options.curves === "object") checkCurveCounts(options.curves);
  const plan = planComparison(datasets, pipelines, options);
  const { grounds, contenders } = plan;
  const tallies = grounds.map(
    (ground): Tally => ({ ground, own: [], full: [], random: contenders.map(() => []), curves: [] }),
  );
  const parts = tallies.flatMap((tally) => partsOf(tally, contenders, options));
  await runAll(
    parts.map((part) => (control: WorkOptions) => part({ ...control, executor, seed })),
    options,
  );
  return conclude(plan, tallies);
}

/** All the work on one data set. Each part puts what it finds in its own place in `tally`. */
function partsOf(tally: Tally, contenders: Contender[], options: CompareOptions): Part[] {
  const { ground } = tally;
  const { baselines = true, curves: wish = baselines ? undefined : false, onResult } = options;
  const curves = wish === false ? null : new FeatureCurves(ground, wish);
  const record = (list: CompareResult[], place: number, result: CompareResult): void => {
    list[place] = result;
    onResult?.(result);
  };
  const parts: Part[] = [];
  for (const [place, run] of (baselines ? fullBaselineRuns(ground, contenders) : []).entries()) {
    parts.push(async (control) => record(tally.full, place, await run(control)));
  }
  for (const [place, contender] of contenders.entries()) {
    // Parts start in the order given, so this is set before a later part waits for it.
    let running: Promise<CompareResult>;
    parts.push(async (control) => {
      running = runContender(ground, contender, control);
      record(tally.own, place, await running);
    });
    for (const [at, drawn] of (baselines ? choicesOf(contender) : []).entries()) {
      parts.push(async (control) => {
        const result = await running;
        if (result.error !== null) return;
        record(tally.random[place], at, await runRandomBaseline(ground, contender, result, drawn, control));
      });
    }
    if (!curves?.claim(contender)) continue;
    parts.push(async (control) => {
      const result = await running;
      if (result.error === null) tally.curves[place] = await curves.trace(contender, result, control);
    });
  }
  return parts;
}
