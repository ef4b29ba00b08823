import { type Dataset, numbersOf } from "../data/dataset.ts";
import { fingerprint, hashArrays } from "../data/fingerprint.ts";
import type { CurveRequest, FoldCurve } from "../evaluation/evaluate-curve.ts";
import type { FoldOptions, TestedFold } from "../evaluation/evaluate-fold.ts";
import type { Split } from "../evaluation/folds.ts";
import type { Fit } from "../pipeline/fit.ts";
import type { ResolvedStep } from "../pipeline/resolve.ts";
import type { Stage, StepOptions } from "../pipeline/run-step.ts";

interface PipelineTask {
  data: Dataset;
  steps: ResolvedStep[];
  seed: number;
  /** Identifies the rows that are fitted on. Tasks with the same key can share cached steps. */
  key: string;
}

/** Fit a pipeline on all rows. */
export interface FitTask extends PipelineTask {
  kind: "fit";
}

/** Fit a pipeline on one part of the rows and test it on another. */
export interface FoldTask extends PipelineTask, FoldOptions {
  kind: "fold";
  split: Split;
}

/** Run the one step of `steps` on one part of the rows. */
export interface PartTask extends PipelineTask, Pick<StepOptions, "position"> {
  kind: "part";
}

/** As a fold, at several numbers of columns. */
export interface CurveTask extends PipelineTask, CurveRequest {
  kind: "curve";
}

/** A piece of work as plain data, which any executor can carry to wherever it runs. */
export type Task = FitTask | FoldTask | CurveTask | PartTask;

interface Results {
  fit: Fit;
  fold: TestedFold;
  curve: FoldCurve;
  part: Stage;
}

export type ResultOf<T extends Task> = Results[T["kind"]];

export function fitTask(data: Dataset, steps: ResolvedStep[], seed: number): FitTask {
  return { kind: "fit", data: numbersOf(data), steps, seed, key: fingerprint(data) };
}

export function foldTask(data: Dataset, split: Split, steps: ResolvedStep[], seed: number): FoldTask {
  const key = `${fingerprint(data)} ${hashArrays([split.train])}`;
  return { kind: "fold", data: numbersOf(data), split, steps, seed, key };
}

export function partTask(data: Dataset, step: ResolvedStep, seed: number, position: number): PartTask {
  return { kind: "part", data, steps: [step], seed, position, key: fingerprint(data) };
}
