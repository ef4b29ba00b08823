import { binary } from "./generated/neighbor-search.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/neighbors. The `bind` functions set module state, so call them again after every `yield`. */
export interface NeighborKernels {
  bindPoints(values: Pointer, cols: number, keys: Pointer): void;
  bindQueries(values: Pointer, keys: Pointer, match: number, skipSelf: boolean): void;
  bindLists(k: number, rows: Pointer, distances: Pointer, capacity: number): void;
  bindFrame(centre: Pointer, scale: number, axes: Pointer, dims: number): void;
  bindTree(coordinates: Pointer, blocks: Pointer, rows: Pointer, nodes: Pointer, boxCols: number): void;
  bindQuantized(
    values: Pointer,
    halves: Pointer,
    rows: number,
    queries: Pointer,
    queryHalves: Pointer,
    slack: number,
  ): void;
  bindSketch(
    stride: number,
    values: Pointer,
    halves: Pointer,
    queries: Pointer,
    queryHalves: Pointer,
    querySketches: Pointer,
    slack: number,
  ): void;
  bindScan(limits: Pointer, shortlists: Pointer, mutual: boolean): void;
  shortlistBytes(k: number, capacity: number): number;
  nodeBytes(boxCols: number): number;
  searchScratchBytes(cols: number): number;
  distancesFromCentre(values: Pointer, rows: number, out: Pointer): void;
  findAxes(rows: number, step: number, out: Pointer, scratch: Pointer): void;
  projectRows(values: Pointer, first: number, end: number, out: Pointer, scratch: Pointer): void;
  buildTree(rows: number, leafRows: number, scratch: Pointer): void;
  searchTree(first: number, end: number, shortlist: Pointer, scratch: Pointer): number;
  searchRange(centre: Pointer, squaredRadius: number, out: Pointer, scratch: Pointer): number;
  quantize(
    values: Pointer,
    rows: number,
    group: number,
    pairs: number,
    factor: number,
    out: Pointer,
    halves: Pointer,
  ): number;
  scanAll(first: number, end: number, scratch: Pointer): void;
  openLists(first: number, end: number): void;
  settleLists(first: number, end: number): void;
  bindTally(values: Pointer, halves: Pointer, counts: Pointer, factor: number, error: number): void;
  tallyRows(centre: number, squaredRadius: number, first: number, end: number, change: number): number;
  restPlace(): number;
  axesScratchBytes(count: number, stride: number): number;
  seedAxes(sample: Pointer, count: number, stride: number, axes: Pointer, scratch: Pointer): void;
  improveAxes(sample: Pointer, rows: number, count: number, stride: number, axes: Pointer, scratch: Pointer): void;
  stretchOfAxes(axes: Pointer, count: number, stride: number, scratch: Pointer): number;
  sketchRows(
    rounded: Pointer,
    halves: Pointer,
    first: number,
    end: number,
    axes: Pointer,
    count: number,
    stride: number,
    stretch: number,
    out: Pointer,
  ): void;
  searchSketches(first: number, end: number, shortlist: Pointer, scratch: Pointer): number;
}

export const neighborKernels = lazyKernels<NeighborKernels>(binary);

type Binder = Extract<keyof NeighborKernels, `bind${string}`>;

/** The arguments of some `bind` functions. As plain data, they also tell another thread where an index lies. */
export type Bindings = { [Name in Binder]?: Parameters<NeighborKernels[Name]> };

export function bind(bindings: Bindings, kernels = neighborKernels()): void {
  for (const [name, args] of Object.entries(bindings)) Reflect.apply(kernels[name as Binder], undefined, args);
}
