import { binary } from "./generated/soft-prototypes.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/soft-prototypes.ts. Call `bindSets` again after every `yield`. */
interface SoftPrototypeKernels {
  bindSets(
    rows: Pointer,
    labels: Pointer,
    cols: number,
    prototypes: Pointer,
    prototypeLabels: Pointer,
    prototypeCount: number,
    gradient: Pointer,
  ): void;
  weigh(
    rows: Pointer,
    candidates: Pointer,
    k: number,
    count: number,
    sharpness: number,
    pull: boolean,
    floor: number,
    shares: Pointer,
    scratch: Pointer,
  ): void;
  descend(momentum: Pointer, energy: Pointer, rate: number, energyBias: number): void;
}

export const softPrototypeKernels = lazyKernels<SoftPrototypeKernels>(binary);
