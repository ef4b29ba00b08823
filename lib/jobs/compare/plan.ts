// Everything about a comparison that is settled, and can be refused, before any work starts.

import { DataError, locateError, UsageError } from "../../base/errors.ts";
import type { Notice } from "../../base/notice.ts";
import { didYouMean } from "../../base/suggest.ts";
import { sum } from "../../base/summaries.ts";
import { listNames } from "../../base/wording.ts";
import type { LoadedDataset } from "../../data/loaded-dataset.ts";
import { reducesColumns, reducesRows } from "../../evaluation/baselines.ts";
import { canMeasure, freeMeasures, type MeasureName, needOf, readMeasures } from "../../evaluation/measures.ts";
import { FAMILIES } from "../../methods/method.ts";
import { registry } from "../../methods/registry.ts";
import { unmetNeed } from "../../pipeline/admit.ts";
import { estimateSteps } from "../../pipeline/estimate.ts";
import { type PipelineInput, readSweep } from "../../pipeline/file.ts";
import type { Pipeline, PipelineStep } from "../../pipeline/pipeline.ts";
import { type ResolvedStep, resolvePipeline, resolveStep } from "../../pipeline/resolve.ts";
import { formatPipeline } from "../../pipeline/text.ts";
import { planSplits, type SplitOptions, type SplitPlan } from "../plan-splits.ts";
import { type Judge, readJudges } from "../read-judge.ts";
import type { RunOptions } from "../run-options.ts";

export interface PlanOptions extends SplitOptions, RunOptions {
  /** Further measures. The first is the one that results are judged by. */
  measures?: readonly string[];
  /** Adds every method of this family that suits the data, at its defaults. */
  family?: string;
  /** Models to train on each reduced set as it would be written, such as "forest". */
  judges?: readonly string[];
}

export interface Contender {
  text: string;
  /** The steps that are switched on, as the user wrote them. */
  written: PipelineStep[];
  steps: ResolvedStep[];
}

/** A data set, ready to be run on. */
export interface Ground extends SplitPlan {
  name: string;
  /** The main one first. */
  measures: MeasureName[];
}

export interface ComparePlan {
  contenders: Contender[];
  grounds: Ground[];
  /** The measures that were asked for by name. */
  wanted: MeasureName[];
  judges: Judge[];
  noticed: Notice[];
}

/** A family member that is expected to take longer than this on one fold has to be asked for by name. */
const MOST_FAMILY_SECONDS = 120;

export function planComparison(
  datasets: readonly LoadedDataset[],
  pipelines: readonly PipelineInput[],
  options: PlanOptions,
): ComparePlan {
  if (!Array.isArray(datasets) || datasets.length === 0) throw new UsageError("Give a list of one data set or more.");
  if (!Array.isArray(pipelines)) throw new UsageError('Give the pipelines as a list, such as ["rhc", "enn | rhc"].');
  if (options.test && datasets.length > 1) {
    throw new UsageError(`A test set goes with one data set, and there are ${datasets.length}.`);
  }
  const noticed: Notice[] = [];
  const members = options.family === undefined ? [] : familyMembers(options.family, datasets, noticed);
  const contenders = [...pipelines, ...members].flatMap((input, _, all) => readContenders(input, all.length > 1));
  if (contenders.length === 0) throw new UsageError("Give at least one pipeline to compare.");
  const wanted = readMeasures(options.measures ?? []);
  const unusable = wanted.find((name) => !datasets.some((data) => canMeasure(name, data)));
  if (unusable) throw new DataError(`The measure ${unusable} needs ${needOf(unusable)}.`);
  const judges = readJudges(options.judges);
  if (judges.length > 0 && datasets.every((data) => freeMeasures(data).length === 0)) {
    throw new DataError(
      "A judge needs class labels or numeric targets, and the data has neither. Choose a label column.",
    );
  }
  const names = distinctNames(datasets.map(({ name }) => name));
  const grounds = datasets.map((source, place): Ground => {
    try {
      const plan = planSplits(source, options);
      const unmet = wanted.filter((name) => !canMeasure(name, source));
      const skipped = unmet.map(
        (name): Notice => ({
          kind: "measure-left-out",
          level: "info",
          text: `The measure ${name} is left out: it needs ${needOf(name)}.`,
        }),
      );
      return {
        ...plan,
        noticed: [...source.noticed, ...plan.noticed, ...skipped],
        name: names[place],
        measures: measuresFor(source, wanted, contenders),
      };
    } catch (error) {
      throw error instanceof DataError ? locateError(error, names[place]) : error;
    }
  });
  return { contenders, grounds, wanted, judges, noticed };
}

function readContenders(input: PipelineInput, isOneOfMany: boolean): Contender[] {
  const typed = typeof input === "string" && !input.trimStart().startsWith("{") ? input.trim() : null;
  try {
    return readSweep(input).map((pipeline: Pipeline, _, sweep) => ({
      text: (sweep.length === 1 ? typed : null) ?? formatPipeline(pipeline),
      written: pipeline.steps.filter(({ enabled }) => enabled !== false),
      steps: resolvePipeline(pipeline),
    }));
  } catch (error) {
    throw isOneOfMany && typed ? locateError(error, `In ${JSON.stringify(typed)}`) : error;
  }
}

function familyMembers(family: string, datasets: readonly LoadedDataset[], noticed: Notice[]): string[] {
  if (!FAMILIES.some((known) => known === family)) {
    const hint = didYouMean(family, FAMILIES) || ` There are ${FAMILIES.join(", ")}.`;
    throw new UsageError(`There is no family ${JSON.stringify(family)}.${hint}`);
  }
  const suited = registry
    .filter((method) => method.family === family && datasets.some((data) => !unmetNeed(method.needs, data)))
    .map(({ id }) => id);
  if (suited.length === 0) throw new DataError(`Every method of the family ${family} needs labels or targets.`);
  const secondsOn = (data: LoadedDataset, method: string): number =>
    sum(estimateSteps([resolveStep({ method }, 0)], data).map(({ seconds }) => seconds));
  const slow = suited.filter((id) => datasets.some((data) => secondsOn(data, id) > MOST_FAMILY_SECONDS));
  if (slow.length > 0) {
    const text = `Left out ${listNames(slow, slow.length)}, which would take minutes on each fold. Name one to run it.`;
    noticed.push({ kind: "slow-methods-left-out", level: "info", text });
  }
  return suited.filter((id) => !slow.includes(id));
}

/** Without answers, density error shows what dropping rows loses, and neighbour recall what dropping columns does. */
function measuresFor(data: LoadedDataset, wanted: MeasureName[], contenders: Contender[]): MeasureName[] {
  const chosen = [...new Set([...wanted.filter((name) => canMeasure(name, data)), ...freeMeasures(data)])];
  if (chosen.length > 0) return chosen;
  const steps = contenders.flatMap(({ written }) => written);
  if (!steps.some(reducesColumns)) return ["llr", "kli"];
  return steps.some(reducesRows) ? ["llr", "kli", "neighbor-recall"] : ["neighbor-recall"];
}

function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let distinct = name;
    for (let copy = 2; taken.has(distinct); copy++) distinct = `${name} (${copy})`;
    taken.add(distinct);
    return distinct;
  });
}
