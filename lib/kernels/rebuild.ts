import { binary } from "./generated/rebuild.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/rebuild.ts. Do not yield between `bindStep` and reading the two sums. */
interface RebuildKernels {
  bindStep(cellCut: number, rowCut: number, carry: number, allowNegative: boolean): void;
  shrinkRows(
    ahead: Pointer,
    current: Pointer,
    next: Pointer,
    rows: number,
    width: number,
    basis: Pointer,
    cols: number,
    rebuilt: Pointer,
  ): void;
  magnitudes(): number;
  rowLengths(): number;
}

export const rebuildKernels = lazyKernels<RebuildKernels>(binary);
