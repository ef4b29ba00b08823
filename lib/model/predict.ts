// The library's face of a model.
import { DataError, UsageError } from "../base/errors.ts";
import { countOf, listNames } from "../base/wording.ts";
import { finish } from "../base/work.ts";
import type { Predictor } from "../methods/method.ts";
import { classify, trainClassifier } from "../pipeline/classify.ts";
import type { Pipeline } from "../pipeline/pipeline.ts";
import { answersOf } from "./apply-model.ts";
import { type Cell, RowCoder } from "./code-rows.ts";
import type { FittedModel, ModelColumn } from "./fitted-model.ts";
import { type ModelInput, readModel, writeModel } from "./model-file.ts";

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
}

type Predict = CanPredict["predict"];

// Keyed by the function, so that a copy such as `{ ...result }` can still be saved.
const modelBehind = new WeakMap<Predict, () => FittedModel>();

/** The classifier is trained at the first call. */
export function predictorFor(getModel: () => FittedModel): Predict {
  let fitted: FittedModel | undefined;
  let predictor: Predictor | undefined;
  const predict = <Answer>(rows: readonly ArrayLike<Cell>[], { onNotice }: PredictOptions = {}): Answer[] => {
    fitted ??= getModel();
    const { columns, model } = fitted;
    checkShape(rows, columns);
    if (rows.length === 0) return [];
    const coder = new RowCoder(columns, (row) => `rows[${row}]`, fitted.reading?.missing);
    const queries = coder.code(rows.length, (row) => rows[row]);
    for (const notice of coder.notices()) onNotice?.(notice);
    predictor ??= finish(trainClassifier(model));
    return answersOf(finish(classify(model, predictor, queries)), model.prototypes.classes) as Answer[];
  };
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
  return { pipeline: fitted.pipeline, columns: fitted.columns, predict: predictorFor(() => fitted) };
}
