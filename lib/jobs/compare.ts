import type { WorkOptions } from "../base/work.ts";
import { featureNames } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { ComparedDataset, CompareResult, Comparison } from "../evaluation/comparison.ts";
import { gainOver } from "../evaluation/measures.ts";
import { keptShare, paretoFront } from "../evaluation/pareto.ts";
import type { PipelineInput } from "../pipeline/file.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { type Contender, type Ground, type PlanOptions, planComparison } from "./compare-plan.ts";
import {
  choicesOf,
  fullBaselineRuns,
  type RowControl,
  runContender,
  runRandomBaseline,
  verdictOn,
} from "./compare-rows.ts";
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

/** What has come in for one data set. The lists keep the order of the plan, whatever order the work ends in. */
interface Tally {
  ground: Ground;
  own: CompareResult[];
  full: CompareResult[];
  /** For each pipeline. */
  random: CompareResult[][];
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
  const { contenders, grounds, notices } = planComparison(datasets, pipelines, options);
  const tallies = grounds.map((ground): Tally => ({ ground, own: [], full: [], random: contenders.map(() => []) }));
  await runAll(
    tallies
      .flatMap((tally) => partsOf(tally, contenders, options))
      .map((part) => (control: WorkOptions) => part({ ...control, executor, seed })),
    options,
  );
  const concluded = tallies.map(conclude);
  const results = [
    ...concluded.flatMap((rows) => rows.filter(({ baseline }) => !baseline)),
    ...concluded.flatMap((rows) => rows.filter(({ baseline }) => baseline)),
  ];
  return {
    results,
    tests: [],
    ranking: null,
    curves: [],
    datasets: grounds.map(describeGround),
    notices: [
      ...notices,
      ...grounds.flatMap((ground, place) => noticesOn(ground, concluded[place], grounds.length > 1)),
    ],
  };
}

function partsOf(tally: Tally, contenders: Contender[], { baselines = true, onResult }: CompareOptions): Part[] {
  const { ground } = tally;
  const record = (list: CompareResult[], place: number, result: CompareResult): void => {
    list[place] = result;
    onResult?.(result);
  };
  const fullRuns = baselines ? fullBaselineRuns(ground, contenders) : [];
  const full = fullRuns.map(
    (run, place): Part =>
      async (control) =>
        record(tally.full, place, await run(control)),
  );
  const own = contenders.flatMap((contender, place) => {
    // Parts start in the order given, so this is set before a baseline's part waits for it.
    let running: Promise<CompareResult>;
    const main: Part = async (control) => {
      running = runContender(ground, contender, control);
      record(tally.own, place, await running);
    };
    const random = (baselines ? choicesOf(contender) : []).map(
      (drawn, at): Part =>
        async (control) => {
          const result = await running;
          if (result.error !== null) return;
          record(tally.random[place], at, await runRandomBaseline(ground, contender, result, drawn, control));
        },
    );
    return [main, ...random];
  });
  return [...full, ...own];
}

/** A data set's results, with what can only be said once all are in. */
function conclude({ ground, own, full, random }: Tally): CompareResult[] {
  const judged = own.map((result, place) => ({
    ...result,
    verdicts: random[place].flatMap((baseline) => verdictOn(ground, result, baseline)),
  }));
  const rows = [...judged, ...full, ...random.flat()];
  const [main] = ground.measures;
  const points = rows.flatMap((row) => {
    const value = row.measures[main];
    return row.error !== null || value === undefined
      ? []
      : [{ row, size: keptShare(row), quality: gainOver(main, value, 0) }];
  });
  const onFront = paretoFront(points);
  const front = new Set<CompareResult>(points.filter((_, place) => onFront[place]).map(({ row }) => row));
  return rows.map((row) => ({ ...row, pareto: front.has(row) }));
}

function describeGround({ name, source, protocol, measures }: Ground): ComparedDataset {
  return {
    name,
    rows: source.rows,
    features: featureNames(source).length,
    classes: [...source.classes],
    protocol,
    measures,
  };
}

function noticesOn(ground: Ground, results: CompareResult[], isOneOfMany: boolean): string[] {
  const own = results.filter(({ baseline }) => !baseline);
  const notices = [
    ...ground.notices,
    ...own.flatMap((result) =>
      result.notices.map((notice) => (own.length > 1 ? `${JSON.stringify(result.pipeline)}: ${notice}` : notice)),
    ),
    ...own.flatMap(({ verdicts }) =>
      verdicts
        .filter(({ against, outcome }) => against === "columns" && outcome !== "better")
        .map(({ statement }) => statement),
    ),
  ];
  return [...new Set(notices)].map((notice) => (isOneOfMany ? `${ground.name}: ${notice}` : notice));
}
