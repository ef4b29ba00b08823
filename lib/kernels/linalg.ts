import { binary } from "./generated/linalg.ts";
import { lazyKernels } from "./load.ts";

type Pointer = number;

/** See assembly/linalg. Lengths count values and strides count bytes. The factorisations return 0 on failure. */
interface LinalgKernels {
  dot(x: Pointer, y: Pointer, length: number): number;
  pack(source: Pointer, lines: number, depth: number, lineStride: number, depthStride: number, out: Pointer): void;
  multiplyPacked(
    out: Pointer,
    stride: number,
    rows: number,
    cols: number,
    depth: number,
    factor: number,
    a: Pointer,
    b: Pointer,
    reach: number,
  ): void;
  multiplySparse(out: Pointer, columns: Pointer, weights: Pointer, count: number, dense: Pointer, width: number): void;
  factorCholesky(matrix: Pointer, size: number, stride: number): number;
  factorPanel(matrix: Pointer, size: number, width: number, first: number, end: number): number;
  solveLower(
    lower: Pointer,
    size: number,
    rowStride: number,
    colStride: number,
    unit: boolean,
    sides: Pointer,
    count: number,
    sideRowStride: number,
    sideColStride: number,
  ): void;
  reflectRows(rows: Pointer, count: number, stride: number, v: Pointer, length: number): void;
  reflectSymmetric(matrix: Pointer, size: number, stride: number, v: Pointer, scratch: Pointer): void;
  rotateBack(rows: Pointer, width: number, turns: Pointer, count: number): void;
  orthogonaliseRow(rows: Pointer, size: number, row: number, squares: Pointer, tolerance: number): number;
}

export const linalgKernels = lazyKernels<LinalgKernels>(binary);
