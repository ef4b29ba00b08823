import { binary } from "./generated/logistic.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/logistic.ts. */
interface LogisticKernels {
  addLogLoss(
    points: Pointer,
    labels: Pointer,
    rows: number,
    cols: number,
    classes: number,
    outputs: number,
    weights: Pointer,
    gradient: Pointer,
    out: Pointer,
  ): void;
}

export const logisticKernels = lazyKernels<LogisticKernels>(binary);
