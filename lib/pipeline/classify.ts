import type { Notice } from "../base/notice.ts";
import { type Work, within } from "../base/work.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";
import { applyTransform } from "../methods/apply-transform.ts";
import type { Classifier, Params, Prediction, Predictor } from "../methods/method.ts";
import { findMethod } from "../methods/registry.ts";
import type { Transform } from "../methods/transform.ts";
import { createContext } from "./context.ts";

/** All that is needed to classify new rows. Plain data. */
export interface Model {
  seed: number;
  /** From the source's feature columns to the columns of `prototypes`. */
  transforms: Transform[];
  /** The rows that the classifier is trained on: each has a label or targets, and none has a gap. */
  prototypes: Dataset;
  /** As in `Stage`. No prediction uses them. */
  blends?: Matrix;
  classifier: { method: string; params: Params };
}

export function trainClassifier({ classifier, prototypes, seed }: Model, notices: Notice[] = []): Work<Predictor> {
  const context = createContext({ seed, stream: "classifier", notices });
  return (findMethod(classifier.method) as Classifier).train(prototypes, classifier.params, context);
}

export function* transformRows(transforms: readonly Transform[], rows: Matrix): Work<Matrix> {
  let result = rows;
  for (const transform of transforms) result = yield* within(0, 0, applyTransform(transform, result));
  return result;
}

/** `rows` has the source's feature columns, in their original units. */
export function* classify(model: Model, predictor: Predictor, rows: Matrix): Work<Prediction> {
  return yield* predictor.predict(yield* transformRows(model.transforms, rows));
}
