import { binary } from "./generated/logistic.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

type ListKernel = (
  points: Pointer,
  list: Pointer,
  count: number,
  cols: number,
  outputs: number,
  from: Pointer,
  to: Pointer,
) => void;

/** See assembly/logistic.ts. */
interface LogisticKernels {
  scoreRows: ListKernel;
  addSlopes: ListKernel;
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
