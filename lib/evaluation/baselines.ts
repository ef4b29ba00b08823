// The yardsticks for a pipeline. Each differs from it in one respect only, so that a gap can be put down to that.

import { sum } from "../base/summaries.ts";
import { classCounts, type Dataset } from "../data/dataset.ts";
import { removesColumns, removesRows } from "../methods/changes.ts";
import type { ParamValue } from "../methods/method.ts";
import { findMethod } from "../methods/registry.ts";
import { stratifiedSeats } from "../methods/sampling/sampling.ts";
import type { PipelineStep } from "../pipeline/pipeline.ts";
import { changesOf, isClassifier, lastStepOf, ruleOf } from "../pipeline/resolve.ts";

export function reducesRows(step: Pick<PipelineStep, "method">): boolean {
  return removesRows(changesOf(step));
}

export function selectsColumns(step: Pick<PipelineStep, "method">): boolean {
  return changesOf(step).columns === "chosen";
}

/** A selector, or a step such as `pca` that makes fewer columns. */
export function reducesColumns(step: Pick<PipelineStep, "method">): boolean {
  return removesColumns(changesOf(step));
}

/**
 * Spells out what a reducing step brings along, so that a baseline without the step is not handicapped: the model that
 * its rows are meant for, and plain scaling where it learns a space of its own.
 */
function spelledOut(steps: readonly PipelineStep[]): PipelineStep[] {
  const last = lastStepOf(steps);
  const leading = steps
    .filter((step) => step !== last)
    .flatMap((step) => (changesOf(step).columns === "learned" ? [{ method: "zscore" }, step] : [step]));
  return last ? [...leading, last] : leading;
}

/**
 * All rows and columns, under the pipeline's own scaling, filling, added noise and classifier. Where the pipeline
 * reduces nothing, its classifier is what is on trial, and the yardstick is plain k-NN.
 */
export function fullBaseline(given: readonly PipelineStep[], data: Dataset): PipelineStep[] {
  const steps = spelledOut(given);
  const preparing = steps.filter((step) => !reducesRows(step) && !reducesColumns(step) && !isClassifier(step));
  if (data.classes.length === 0 && !data.targets) return preparing;
  const named = steps.find(isClassifier);
  const reduces = steps.some((step) => reducesRows(step) || reducesColumns(step));
  if (named && reduces && ruleOf(named) !== "k-nearest") return [...preparing, named];
  const k = named && findMethod(named.method).params.parse(named.params ?? {}).k;
  return [...preparing, { method: "knn", params: { k: Number.isInteger(k) ? (k as ParamValue) : 1 } }];
}

/** The pipeline with a random sample of `size` of the rows of `train` in place of its steps that reduce rows. */
export function randomRowsBaseline(
  given: readonly PipelineStep[],
  train: Pick<Dataset, "labels" | "classes">,
  size: number,
): PipelineStep[] {
  const steps = spelledOut(given);
  const plain = { method: "random-sampling", params: { keep: size } };
  if (train.classes.length === 0) return replace(steps, reducesRows, [plain]);
  // A rare class gets a row on top of its share. So ask for fewer, and trim whatever is still over.
  const counts = [...classCounts(train)];
  const drawnFor = (keep: number): number => sum(stratifiedSeats(counts, keep));
  let keep = size;
  while (keep > 1 && drawnFor(keep) > size && drawnFor(keep - 1) >= size) keep--;
  const stratified = { method: "stratified-sampling", params: { keep } };
  return replace(steps, reducesRows, drawnFor(keep) > size ? [stratified, plain] : [stratified]);
}

/** The pipeline with `size` random columns in place of its selectors. */
export function randomColumnsBaseline(steps: readonly PipelineStep[], size: number): PipelineStep[] {
  return replace(steps, selectsColumns, [{ method: "random-features", params: { keep: size } }]);
}

/** Puts `others` where the last matching step is, and drops the rest that match. */
function replace(
  steps: readonly PipelineStep[],
  matches: (step: PipelineStep) => boolean,
  others: PipelineStep[],
): PipelineStep[] {
  const last = steps.findLastIndex(matches);
  return steps.flatMap((step, place) => {
    if (place === last) return others;
    return matches(step) ? [] : [step];
  });
}
