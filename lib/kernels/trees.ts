import { binary } from "./generated/trees.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/trees. A flag comes back as 0 or 1. */
interface TreeKernels {
  route(
    nodes: Pointer,
    bins: Pointer,
    rows: number,
    list: Pointer,
    count: number,
    scratch: Pointer,
    leaves: Pointer,
  ): void;
  addTree(
    nodes: Pointer,
    values: Pointer,
    width: number,
    list: Pointer,
    count: number,
    leaves: Pointer,
    sums: Pointer,
    stride: number,
    coarse: number,
  ): void;
  plant(grower: Pointer, list: Pointer, count: number, draws: number, seed: number, unseen: Pointer): number;
  growOn(grower: Pointer, budget: number): number;
  shelve(leaves: Pointer, list: Pointer, count: number, nodeCount: number, starts: Pointer, shelf: Pointer): void;
  tryRow(trial: Pointer, row: number, trees: number, step: number, softness: number, commit: boolean): number;
  takeGradients(
    scores: Pointer,
    rows: number,
    outputs: number,
    classes: number,
    answers: Pointer,
    slopes: Pointer,
  ): void;
  startBoostedTree(booster: Pointer, slopes: Pointer): void;
  boostOn(booster: Pointer, rate: number, scores: Pointer, outputs: number): number;
}

export const treeKernels = lazyKernels<TreeKernels>(binary);
