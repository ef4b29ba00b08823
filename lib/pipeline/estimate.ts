import type { Dataset } from "../data/dataset.ts";
import { findMethod } from "../methods/registry.ts";
import { excessMemory, shapeOf, unmetNeed } from "./admit.ts";
import type { ResolvedStep } from "./resolve.ts";

export interface StepEstimate {
  /** The step's place in the pipeline. */
  index: number;
  seconds: number;
  /** Worth saying before the step starts: it is slow, ill suited to this data, or likely to be refused. */
  warning: string | null;
}

/** Guesses what each step will take when fitted once on `data`, on one thread. */
export function estimateSteps(steps: readonly ResolvedStep[], data: Dataset): StepEstimate[] {
  let shape = shapeOf(data);
  return steps.map(({ method: id, params, index }) => {
    const method = findMethod(id);
    const { seconds, warning = null, rowsOut = shape.rows, colsOut = shape.cols } = method.estimate(shape, params);
    const refusal = unmetNeed(method.needs, data) ?? excessMemory(method, shape, params);
    shape = { ...shape, rows: Math.max(1, Math.round(rowsOut)), cols: Math.max(1, Math.round(colsOut)) };
    return { index, seconds, warning: refusal ? refusal[0].toUpperCase() + refusal.slice(1) : warning };
  });
}
