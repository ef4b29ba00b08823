import { binary } from "./generated/neighbor-search.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/neighbors. The `bind` functions set module state, so call them again after every `yield`. */
interface NeighborKernels {
  bindPoints(values: Pointer, cols: number, keys: Pointer): void;
  bindQueries(values: Pointer, keys: Pointer, match: number, skipSelf: boolean): void;
  bindLists(k: number, rows: Pointer, distances: Pointer): void;
  bindFrame(centre: Pointer, scale: number, axes: Pointer): void;
  bindTree(coordinates: Pointer, blocks: Pointer, rows: Pointer, nodes: Pointer, boxCols: number): void;
  bindQuantized(values: Pointer, halves: Pointer, rows: number, queries: Pointer, queryHalves: Pointer): void;
  bindScan(limits: Pointer, shortlists: Pointer, mutual: boolean): void;
  shortlistBytes(k: number): number;
  nodeBytes(boxCols: number): number;
  searchScratchBytes(cols: number): number;
  distancesFromCentre(values: Pointer, rows: number, out: Pointer): void;
  findAxes(rows: number, step: number, out: Pointer, scratch: Pointer): void;
  projectRows(values: Pointer, first: number, end: number, out: Pointer, scratch: Pointer): void;
  buildTree(rows: number, leafRows: number, scratch: Pointer): void;
  searchTree(first: number, end: number, shortlist: Pointer, scratch: Pointer): number;
  searchRange(centre: Pointer, squaredRadius: number, out: Pointer, scratch: Pointer): number;
  quantize(values: Pointer, rows: number, group: number, factor: number, out: Pointer, halves: Pointer): number;
  scanAll(first: number, end: number, slack: number, scratch: Pointer): void;
  openLists(first: number, end: number, slack: number): void;
}

export const neighborKernels = lazyKernels<NeighborKernels>(binary);
