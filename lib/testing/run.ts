import { finish } from "../base/work.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";
import type { Prediction } from "../methods/method.ts";
import { classify } from "../pipeline/classify.ts";
import { type Fit, fitPipeline } from "../pipeline/fit.ts";
import { type ResolvedStep, resolvePipeline } from "../pipeline/resolve.ts";
import { parsePipeline } from "../pipeline/text.ts";

export function stepsOf(pipeline: string): ResolvedStep[] {
  return resolvePipeline(parsePipeline(pipeline));
}

export function fitted(data: Dataset, pipeline: string, seed = 0): Fit {
  return finish(fitPipeline(data, stepsOf(pipeline), { seed })).fit;
}

/** The source rows that a pipeline keeps. */
export function keptRows(data: Dataset, pipeline: string, seed = 0): number[] {
  return [...fitted(data, pipeline, seed).output.sourceRows];
}

export function predict(data: Dataset, pipeline: string, queries: Matrix, seed = 0): Prediction {
  const trained = finish(fitPipeline(data, stepsOf(pipeline), { seed }));
  if (!trained.fit.model || !trained.predictor) throw new Error("There is nothing to predict.");
  return finish(classify(trained.fit.model, trained.predictor, queries));
}
