// Apart from the writer, so that a run can be refused before it starts.
import { DataError } from "../../base/errors.ts";
import { findMethod } from "../../methods/registry.ts";

/** The rule by which a pipeline that ends in this step predicts. Throws if ONNX cannot hold it. */
export function onnxRuleOf(id: string): "k-nearest" | "strongest" | "soft" {
  const method = findMethod(id);
  if (method.family === "classifier") {
    if (method.rule === "k-nearest") return method.rule;
  } else if (method.ownRule) return method.ownRule;
  else if (!method.train) return onnxRuleOf(method.meantFor ?? "knn");
  throw new DataError(
    `ONNX files are written for models that go by the nearest prototypes, and this one predicts with ${id}. ` +
      'Make "knn" the last step, or save the model as JSON.',
  );
}
