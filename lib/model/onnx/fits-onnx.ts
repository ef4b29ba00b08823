// Apart from the writer, so that a run can be refused before it starts.
import { DataError } from "../../base/errors.ts";
import { findMethod } from "../../methods/registry.ts";

/** Lets through k-NN, and the rule that comes with a reducer's weights. */
export function checkOnnxRule(id: string): void {
  const method = findMethod(id);
  if (method.family !== "classifier" || method.rule === "k-nearest") return;
  throw new DataError(
    `ONNX files are written for models that go by the nearest prototypes, and this one predicts with ${id}. ` +
      'Make "knn" the last step, or save the model as JSON.',
  );
}
