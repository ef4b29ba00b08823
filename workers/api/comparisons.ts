import { messageOf } from "../../lib/base/errors.ts";
import type { ComparedDataset, CompareResult, Comparison } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { planComparison } from "../../lib/jobs/compare/plan.ts";
import { compare } from "../../lib/jobs/compare.ts";
import type { Family } from "../../lib/methods/method.ts";
import { resolvePipeline } from "../../lib/pipeline/resolve.ts";
import { parseSweep } from "../../lib/pipeline/text.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { load, splitOptionsOf } from "../load.ts";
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
}

/** A comparison as far as it has come. Until it is `complete` it has only results. */
export interface Standings extends Omit<Comparison, "datasets"> {
  datasets: Pick<ComparedDataset, "name" | "protocol" | "measures">[];
  /** With sweeps and the family spelt out. */
  pipelines: string[];
  complete: boolean;
}

/** Sends the empty standings first, and then each result as it finishes. */
export async function runComparison(
  {
    sources,
    pipelines,
    family,
    measure,
    seed,
    baselines,
    folds,
    repeats,
    group,
    time,
    judges,
  }: CompareSettings & { sources: Source[] },
  { signal, onProgress, onUpdate }: Control<Standings | CompareResult>,
): Promise<Standings> {
  const loaded = await Promise.all(sources.map(load));
  const splitting = await splitOptionsOf({ folds, repeats, group, time, test: null });
  const options = { ...splitting, family: family ?? undefined, measures: measure ? [measure] : [], judges, seed };
  const { grounds, contenders } = planComparison(loaded, pipelines, options);
  const planned = {
    datasets: grounds.map(({ name, protocol, measures }) => ({ name, protocol, measures })),
    pipelines: [...new Set(contenders.map(({ text }) => text))],
  };
  onUpdate({
    ...planned,
    results: [],
    tests: [],
    ranking: null,
    curves: [],
    notices: [],
    noticed: [],
    complete: false,
  });
  const onResult = (result: CompareResult): void => onUpdate(slim(result));
  const comparison = await compare(loaded, pipelines, {
    ...options,
    baselines,
    executor,
    signal,
    onProgress,
    onResult,
  });
  return { ...comparison, ...planned, results: comparison.results.map(slim), complete: true };
}

/** For each text, how many pipelines it stands for, or what is wrong with it. */
export function checkSweeps(texts: string[]): ({ count: number } | { error: string })[] {
  return texts.map((text) => {
    try {
      return { count: text.trim() === "" ? 0 : parseSweep(text).map(resolvePipeline).length };
    } catch (error) {
      return { error: messageOf(error) };
    }
  });
}

/** Each fold's rankings and confusion matrix would fill the browser's store, and the page shows neither. */
function slim(result: CompareResult): CompareResult {
  return { ...result, confusion: null, folds: result.folds.map((fold) => ({ ...fold, steps: [], confusion: null })) };
}
