import { type Dataset, featureNames } from "../data/dataset.ts";
import type { Certificate, Findings, Params } from "../methods/method.ts";
import type { Noticed } from "./notices.ts";
import type { ResolvedStep } from "./resolve.ts";

/** What one step did: the `Step` of the command line's JSON. */
export interface StepReport extends Findings, Noticed {
  method: string;
  params: Params;
  rowsIn: number;
  rowsOut: number;
  /** Source columns, before one-hot coding. */
  featuresIn: number;
  featuresOut: number;
  distances: number;
  /** Without the time for its certificate. */
  seconds: number;
  certificate?: Certificate;
}

export function reportSizes(
  step: ResolvedStep,
  input: Dataset,
  output: Dataset,
): Omit<StepReport, "distances" | "seconds" | keyof Noticed> {
  return {
    method: step.method,
    params: step.params,
    rowsIn: input.rows,
    rowsOut: output.rows,
    // A step that picks or mixes the axes of a learned space starts from those.
    featuresIn: featureNames(output.records ? input : { features: input.features }).length,
    featuresOut: featureNames(output).length,
  };
}

/** The share of rows removed, in percent. */
export function reductionOf(rowsIn: number, rowsOut: number): number {
  return 100 * (1 - rowsOut / rowsIn);
}
