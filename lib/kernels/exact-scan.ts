import { binary } from "./generated/exact-scan.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

export const PANEL_ROWS = 8;

/** See assembly/neighbors/panels.ts and k-means.ts. Call the `bind` functions again after every `yield`. */
interface ExactScanKernels {
  storeEntry(panels: Pointer, cols: number, entry: number, row: Pointer): void;
  nearestEntry(
    panels: Pointer,
    ranks: Pointer,
    cols: number,
    first: number,
    end: number,
    row: Pointer,
    limit: number,
    limitRank: number,
    scratch: Pointer,
  ): number;
  entryDistances(panels: Pointer, cols: number, first: number, end: number, row: Pointer, out: Pointer): void;
  bindRows(values: Pointer, weights: Pointer, cols: number, clusterOf: Pointer, bounds: Pointer): void;
  bindMeans(count: number, values: Pointer, panels: Pointer, moves: Pointer, touched: Pointer): void;
  layOutMeans(): void;
  listDoubtful(rows: number, out: Pointer): number;
  assignListed(list: Pointer, first: number, end: number, scratch: Pointer): number;
  place(row: number, cluster: number, nearest: number, second: number): number;
  moveMeans(rows: number, sums: Pointer): void;
}

export const exactScanKernels = lazyKernels<ExactScanKernels>(binary);
