import { binary } from "./generated/soft-prototypes.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/soft. */
export interface SoftPrototypeKernels {
  copyRows(matrix: Pointer, cols: number, list: Pointer, count: number, out: Pointer): void;
  scaleColumns(matrix: Pointer, rows: number, cols: number, factors: Pointer, out: Pointer): void;
  columnDots(a: Pointer, b: Pointer, rows: number, cols: number, out: Pointer): void;
  rowDots(a: Pointer, b: Pointer, rows: number, cols: number, out: Pointer): void;
  transpose(matrix: Pointer, rows: number, cols: number, out: Pointer, outCols: number): void;
  multiply(
    a: Pointer,
    rowStep: number,
    innerStep: number,
    b: Pointer,
    rows: number,
    inner: number,
    cols: number,
    out: Pointer,
  ): void;
  listCandidates(
    dots: Pointer,
    norms: Pointer,
    seats: number,
    list: Pointer,
    count: number,
    k: number,
    reach: number,
    candidates: Pointer,
    scratch: Pointer,
  ): void;
  weigh(board: Pointer, first: number, count: number, sharpness: number, floor: number, pull: boolean): void;
  pullPrototypes(board: Pointer, rows: number, first: number, count: number): void;
  narrowRows(rows: Pointer, count: number, cols: number, centre: Pointer, out: Pointer, units: Pointer): void;
  descendRows(
    values: Pointer,
    pulls: Pointer,
    momentum: Pointer,
    energy: Pointer,
    low: Pointer,
    high: Pointer,
    rows: number,
    cols: number,
    rate: number,
    energyBias: number,
  ): void;
  descendCells(
    values: Pointer,
    pulls: Pointer,
    momentum: Pointer,
    energy: Pointer,
    home: Pointer,
    count: number,
    rate: number,
    tether: number,
    energyBias: number,
  ): void;
  subtractMultiple(pulls: Pointer, factor: number, values: Pointer, count: number): void;
  warpRows(
    places: Pointer,
    cols: number,
    list: Pointer,
    count: number,
    heights: Pointer,
    slots: number,
    out: Pointer,
  ): void;
  pullKnots(
    places: Pointer,
    cols: number,
    list: Pointer,
    count: number,
    pulls: Pointer,
    columns: Pointer,
    bent: number,
    slots: number,
    sums: Pointer,
  ): void;
}

export const softPrototypeKernels = lazyKernels<SoftPrototypeKernels>(binary);
