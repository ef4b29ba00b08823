// The library's face of a model.

import { DataError, UsageError } from "../base/errors.ts";
import { countOf, listNames } from "../base/wording.ts";
import { finish } from "../base/work.ts";
import { rowOf } from "../data/matrix.ts";
import type { Prediction, Predictor } from "../methods/method.ts";
import { classify, trainClassifier } from "../pipeline/classify.ts";
import type { Pipeline } from "../pipeline/pipeline.ts";
import { answersOf } from "./apply-model.ts";
import { type Cell, RowCoder } from "./code-rows.ts";
import type { FittedModel, ModelColumn } from "./fitted-model.ts";
import { type ModelInput, readModel, writeModel } from "./model-file.ts";
import { classScores, nearestPrototypes } from "./prediction-details.ts";

export interface PredictOptions {
  /** Receives a sentence about gaps that were filled and categories that the model has never seen. */
  onNotice?: (message: string) => void;
}

export interface CanPredict {
  /**
   * Each row has the source's feature columns, in their order and original units. Gives a label per row; for one
   * target a number per row (`predict<number>`), and for several an array (`predict<number[]>`).
   */
  predict<Answer extends string | number | number[] = string>(
    rows: readonly ArrayLike<Cell>[],
    options?: PredictOptions,
  ): Answer[];
}

export interface LoadedModel extends CanPredict {
  readonly pipeline: Pipeline;
  /** What `predict` takes, in order. */
  readonly columns: readonly ModelColumn[];
  /** For rows as in `predict`: each class's share of the belief, by its name. */
  scores(rows: readonly ArrayLike<Cell>[], options?: PredictOptions): Record<string, number>[];
  /** For rows as in `predict`: the place of the nearest prototype in the reduced set, from 0. */
  nearest(rows: readonly ArrayLike<Cell>[], options?: PredictOptions): number[];
}

type Predict = CanPredict["predict"];

// Keyed by the function, so that a copy such as `{ ...result }` can still be saved.
const modelBehind = new WeakMap<Predict, () => FittedModel>();

type Ask = <Told>(
  rows: readonly ArrayLike<Cell>[],
  options: PredictOptions | undefined,
  tell: (prediction: Prediction, fitted: FittedModel) => Told[],
) => Told[];

/** The classifier is trained at the first call. */
function asker(getModel: () => FittedModel): Ask {
  let fitted: FittedModel | undefined;
  let predictor: Predictor | undefined;
  return (rows, options, tell) => {
    fitted ??= getModel();
    const { columns, model } = fitted;
    checkShape(rows, columns);
    if (rows.length === 0) return [];
    const coder = new RowCoder(columns, (row) => `rows[${row}]`, fitted.reading?.missing);
    const queries = coder.code(rows.length, (row) => rows[row]);
    for (const notice of coder.notices()) options?.onNotice?.(notice);
    predictor ??= finish(trainClassifier(model));
    return tell(finish(classify(model, predictor, queries)), fitted);
  };
}

export function predictorFor(getModel: () => FittedModel, ask = asker(getModel)): Predict {
  const predict = <Answer>(rows: readonly ArrayLike<Cell>[], options?: PredictOptions): Answer[] =>
    ask(rows, options, (prediction, { model }) => answersOf(prediction, model.prototypes.classes) as Answer[]);
  modelBehind.set(predict, getModel);
  return predict;
}

function checkShape(rows: readonly ArrayLike<Cell>[], columns: readonly ModelColumn[]): void {
  const isList = (row: unknown): boolean => Array.isArray(row) || ArrayBuffer.isView(row);
  if (!Array.isArray(rows) || rows.findIndex((row) => !isList(row)) >= 0) {
    throw new UsageError("predict takes an array of rows, each an array of cells. For one row, write predict([row]).");
  }
  const wrong = rows.findIndex((row) => row.length !== columns.length);
  if (wrong < 0) return;
  throw new DataError(
    `rows[${wrong}] has ${countOf(rows[wrong].length, "value")}, but the model takes ${columns.length}: ` +
      `${listNames(columns.map(({ name }) => name))}.`,
  );
}

/** The text of a model file, from a result of `reduce` or `loadModel`. */
export function saveModel(result: CanPredict): string {
  return writeModel(modelOf(result, "saveModel"));
}

/** The bytes of an ONNX file that predicts as the result does. Only for models that go by the nearest prototypes. */
export async function saveOnnx(result: CanPredict, options: PredictOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const fitted = modelOf(result, "saveOnnx");
  return (await import("./onnx/write-onnx.ts")).writeOnnx(fitted, options.onNotice);
}

function modelOf(result: CanPredict, caller: string): FittedModel {
  const getModel = modelBehind.get(result?.predict);
  if (!getModel) throw new UsageError(`${caller} takes a result of reduce or loadModel. Is an await missing?`);
  return getModel();
}

export function loadModel(input: ModelInput): LoadedModel {
  const fitted = readModel(input);
  const { pipeline, columns, model } = fitted;
  const ask = asker(() => fitted);
  return {
    pipeline,
    columns,
    predict: predictorFor(() => fitted, ask),
    scores: (rows, options) =>
      ask(rows, options, (prediction) => {
        const scores = classScores(model, prediction);
        return rows.map((_, row) =>
          Object.fromEntries(model.prototypes.classes.map((name, label) => [name, rowOf(scores, row)[label]])),
        );
      }),
    nearest: (rows, options) => ask(rows, options, (prediction) => [...nearestPrototypes(model, prediction)]),
  };
}
