import type { WorkOptions } from "../base/work.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { CompareResult, Comparison } from "../evaluation/comparison.ts";
import { scoresAnswers } from "../evaluation/measures.ts";
import type { PipelineInput } from "../pipeline/file.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { conclude } from "./compare/conclusion.ts";
import { checkCurveCounts, FeatureCurves } from "./compare/feature-curves.ts";
import { type Judgement, JudgeRuns } from "./compare/judges.ts";
import { type ComparePlan, type PlanOptions, planComparison } from "./compare/plan.ts";
import {
  choicesOf,
  fullBaselineRuns,
  isFinished,
  type Row,
  type RowControl,
  runContender,
  runRandomBaseline,
} from "./compare/rows.ts";
import type { Tally } from "./compare/tally.ts";
import { type HostOptions, seedOf } from "./run-options.ts";

export interface CompareOptions extends PlanOptions {
  /** Whether to add all rows, and random rows and columns of the same size as each result. Default true. */
  baselines?: boolean;
  /**
   * Whether a pipeline that reduces columns is also measured at other numbers of columns, or those numbers.
   * By default it is, where there are baselines and it is quick enough.
   */
  curves?: boolean | readonly number[];
  /** Receives each result as it finishes, in any order, and before `pareto`, `overall`, `verdicts` and `judged` are known. */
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
    (ground): Tally => ({
      ground,
      own: [],
      full: [],
      random: contenders.map(() => []),
      curves: [],
      judgements: contenders.map((): Judgement[] => []),
    }),
  );
  const parts = tallies.flatMap((tally) => partsOf(tally, plan, options));
  await runAll(
    parts.map((part) => (control: WorkOptions) => part({ ...control, executor, seed })),
    options,
  );
  return conclude(plan, tallies);
}

/** All the work on one data set. Each part puts what it finds in its own place in `tally`. */
function partsOf(tally: Tally, { contenders, judges }: ComparePlan, options: CompareOptions): Part[] {
  const { ground } = tally;
  const { baselines = true, curves: wish = baselines ? undefined : false, onResult } = options;
  const curves = wish === false ? null : new FeatureCurves(ground, wish);
  const record = (list: Row[], place: number, row: Row): void => {
    list[place] = row;
    onResult?.(row.result);
  };
  const judging = new JudgeRuns(ground);
  const parts: Part[] = [];
  const fullParts = (baselines ? fullBaselineRuns(ground, contenders) : []).map(
    (run, place): Part =>
      async (control) =>
        record(tally.full, place, await run(control)),
  );
  for (const [place, contender] of contenders.entries()) {
    // Parts start in the order given, so this is set before a later part waits for it.
    let running: Promise<Row>;
    parts.push(async (control) => {
      running = runContender(ground, contender, control);
      record(tally.own, place, await running);
    });
    for (const [at, drawn] of (baselines ? choicesOf(contender) : []).entries()) {
      parts.push(async (control) => {
        const own = await running;
        if (!isFinished(own)) return;
        record(tally.random[place], at, await runRandomBaseline(ground, contender, own, drawn, control));
      });
    }
    for (const [at, judge] of (ground.measures.some(scoresAnswers) ? judges : []).entries()) {
      parts.push(async (control) => {
        const { result } = await running;
        if (result.error === null) tally.judgements[place][at] = await judging.hear(judge, contender, result, control);
      });
    }
    if (!curves?.claim(contender)) continue;
    parts.push(async (control) => {
      const { result } = await running;
      if (result.error === null) tally.curves[place] = await curves.trace(contender, result, control);
    });
  }
  // The first pipeline goes ahead of the baselines, since its score is the one that is waited for.
  return [parts[0], ...fullParts, ...parts.slice(1)];
}
