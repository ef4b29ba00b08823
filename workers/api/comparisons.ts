import { DataError, messageOf, UsageError } from "../../lib/base/errors.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import type { ComparedDataset, CompareResult, Comparison } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { type Ground, type PlanOptions, planComparison } from "../../lib/jobs/compare/plan.ts";
import { compare } from "../../lib/jobs/compare.ts";
import { planSplits } from "../../lib/jobs/plan-splits.ts";
import type { Family } from "../../lib/methods/method.ts";
import { findMethod } from "../../lib/methods/registry.ts";
import { withStrings } from "../../lib/pipeline/notices.ts";
import { resolvePipeline } from "../../lib/pipeline/resolve.ts";
import { formatPipeline, parseSweep } from "../../lib/pipeline/text.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { load, splitOptionsOf } from "../load.ts";
import { type FinishedTask, RememberingExecutor } from "../remembering-executor.ts";
import { scaledAlike, scalingOf } from "../scaled-alike.ts";
import type { Source, Ties } from "../source.ts";

export interface CompareSettings extends Ties {
  /** Each may be a sweep. */
  pipelines: string[];
  family: Family | null;
  folds: number | null;
  repeats: number;
  seed: number;
  /** The one to judge by; null for the usual one. */
  measure: MeasureName | null;
  baselines: boolean;
  judges?: string[];
  /** Whether all pipelines get one scaling, in place of their own. */
  scaled?: boolean;
}

/** A comparison as far as it has come. Until it is `complete` it has only results. */
export interface Standings extends Omit<Comparison, "datasets"> {
  /** One for each source. With an `error`, it could not be read or split, and has no results. */
  datasets: (Pick<ComparedDataset, "name" | "protocol" | "measures"> & { error?: string })[];
  /** With sweeps and the family spelt out. */
  pipelines: string[];
  complete: boolean;
}

interface ComparisonOrder extends CompareSettings {
  sources: Source[];
  /** For a source that cannot be read. */
  names: string[];
  /** Rows to test on, in place of folds. */
  test?: Source;
  /** By an earlier run that was cut short. */
  finished: FinishedTask[];
}

/** The empty standings come first, and then each task and each result as it finishes. */
export type ComparisonUpdate = { planned: Standings } | { finished: FinishedTask } | { result: CompareResult };

export async function runComparison(
  order: ComparisonOrder,
  { signal, onProgress, onUpdate }: Control<ComparisonUpdate>,
): Promise<Standings> {
  const { sources, test, family, measure, seed, baselines, judges } = order;
  const splitting = test
    ? { test: await load(test) }
    : await splitOptionsOf({ ...order, test: null, measure: undefined });
  const options = { ...splitting, measures: measure ? [measure] : [], judges, seed };
  const tried = await Promise.all(sources.map((source) => usableSet(source, options, sources.length > 1)));
  const loaded = tried.filter((data) => typeof data !== "string");
  if (loaded.length === 0) throw new DataError(`No data set can be used. ${[...new Set(tried)].join(" ")}`);
  const plan = planComparison(loaded, order.pipelines, { ...options, family: family ?? undefined });
  const pipelines = [...new Set(plan.contenders.map(order.scaled ? scaledAlike : ({ text }) => text))];
  const grounds = plan.grounds.values();
  const datasets = tried.map((data, place): Standings["datasets"][number] => {
    if (typeof data === "string")
      return { name: order.names[place], protocol: "", measures: ["accuracy"], error: data };
    const { name, protocol, measures } = grounds.next().value as Ground;
    return { name, protocol, measures };
  });
  const nothingYet = { results: [], tests: [], ranking: null, curves: [], notices: [], noticed: [] };
  onUpdate({ planned: { ...nothingYet, datasets, pipelines, complete: false } });
  const comparison = await compare(loaded, pipelines, {
    ...options,
    baselines,
    executor: new RememberingExecutor(executor, order.finished, (finished) => onUpdate({ finished })),
    signal,
    onProgress,
    onResult: (result) => onUpdate({ result: slim(result) }),
  });
  // The family has been spelt out, so what was left out of it is known to the first plan alone.
  const told = withStrings([...plan.noticed, ...comparison.noticed]);
  return { ...comparison, ...told, datasets, pipelines, results: comparison.results.map(slim), complete: true };
}

/** Among several, a set that cannot be read or split gives its reason, and the others go ahead. */
async function usableSet(source: Source, options: PlanOptions, isOneOfMany: boolean): Promise<LoadedDataset | string> {
  if (!isOneOfMany) return load(source);
  try {
    const data = await load(source);
    planSplits(data, options);
    return data;
  } catch (error) {
    if (error instanceof DataError || error instanceof UsageError) return error.message;
    throw error;
  }
}

export type SweepCheck = { count: number; scaling: string | null } | { error: string };

/** For each text, how many pipelines it stands for and how they scale (null if it cannot matter), or what is wrong. */
export function checkSweeps(texts: string[]): SweepCheck[] {
  return texts.map((text) => {
    try {
      const sweep = text.trim() === "" ? [] : parseSweep(text).map(resolvePipeline);
      const steps = (sweep[0] ?? []).map(({ method }) => ({ method }));
      const matters = steps.some(({ method }) => !findMethod(method).ignoresUnits);
      return { count: sweep.length, scaling: matters ? formatPipeline({ steps: scalingOf(steps) }) : null };
    } catch (error) {
      return { error: messageOf(error) };
    }
  });
}

/** Each fold's rankings and confusion matrix would fill the browser's store, and the page shows neither. */
function slim(result: CompareResult): CompareResult {
  return { ...result, confusion: null, folds: result.folds.map((fold) => ({ ...fold, steps: [], confusion: null })) };
}
