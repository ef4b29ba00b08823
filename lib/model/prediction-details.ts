// What a prediction can tell beyond its answer.
import { UsageError } from "../base/errors.ts";
import type { Matrix } from "../data/matrix.ts";
import type { Prediction } from "../methods/method.ts";
import { scoresOf } from "../methods/scores.ts";
import type { Model } from "../pipeline/classify.ts";

export interface DetailOptions {
  /** Adds each class's share of the belief, from 0 to 1. */
  scores?: boolean;
  /** Adds the nearest prototype. */
  prototype?: boolean;
}

export function classScores({ prototypes }: Model, prediction: Prediction): Matrix {
  if (prediction.labels) return scoresOf(prediction, prototypes.classes.length);
  throw new UsageError("Scores are shares of classes, and this model predicts a number.");
}

/** By their place in the reduced set, from 0. */
export function nearestPrototypes({ classifier }: Model, prediction: Prediction): Int32Array {
  if (prediction.nearest) return prediction.nearest();
  throw new UsageError(
    `This model decides by ${classifier.method}, so no single prototype stands behind a prediction.`,
  );
}
