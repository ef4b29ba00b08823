// Pieces for the selectors' estimates of time and memory. They aim at the right order of magnitude.
import { iterationPays } from "../../../linalg/principal-axes.ts";
import type { Estimate, Shape } from "../../method.ts";

/** Seconds for a matrix product of rows x depth by depth x cols, the copying of its factors included. */
export function productSeconds(rows: number, depth: number, cols: number): number {
  return rows * depth * cols * 2e-10 + (rows * depth + depth * cols + rows * cols) * 2e-9;
}

/** Seconds for `count` eigenpairs of a dense symmetric matrix. */
export function eigenSeconds(size: number, count = size): number {
  return size * size * (size * 4e-10 + Math.min(count, size) * 1.5e-9 + 5e-8);
}

/** Seconds for one solve of a GraphRidge. */
export function ridgeSeconds({ rows, cols }: Shape, targets: number): number {
  const size = Math.min(rows, cols);
  return productSeconds(rows, cols, size / 2 + targets + 30) + productSeconds(size, size, size / 3 + targets);
}

/** Bytes for `copies` matrices of this size. A product holds its factors and its result twice. */
export function matrixBytes(rows: number, cols: number, copies = 1): number {
  return 8 * rows * cols * copies;
}

/** Bytes for a neighbour graph with the matrices made from it. */
export function graphBytes(rows: number, k: number): number {
  return 200 * rows * Math.min(k, rows);
}

/** The dense eigensolver holds the matrix three times, and its record of rotations is as large again. */
export function eigenBytes(size: number): number {
  return matrixBytes(size, size, 6);
}

export function principalAxesCost({ rows, cols }: Shape, count: number): Required<Pick<Estimate, "seconds" | "bytes">> {
  const size = Math.min(rows, cols);
  const copies = matrixBytes(rows, cols, 2);
  if (iterationPays(rows, cols, count)) return { seconds: 100 * productSeconds(rows, cols, count + 8), bytes: copies };
  return {
    seconds: productSeconds(rows, cols, size / 2) + eigenSeconds(size, count),
    bytes: copies + eigenBytes(size),
  };
}
