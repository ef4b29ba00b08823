import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { type Matrix, mapCells, zeros } from "../data/matrix.ts";
import { identity, largestMagnitude, scaleColumns, subtract } from "../linalg/elementwise.ts";
import { columnGram, timesTranspose } from "../linalg/product.ts";
import { qr } from "../linalg/qr.ts";

export function gaussian(rows: number, cols: number, seed = 0): Matrix {
  const random = new Random(seed, `${rows} x ${cols}`);
  return mapCells(zeros(rows, cols), () => random.normal());
}

/** A random matrix with these singular values or, if the two seeds are equal and it is square, these eigenvalues. */
export function withSpectrum(rows: number, cols: number, spectrum: number[], seeds = [1, 2]): Matrix {
  const [left, right] = [rows, cols].map((size, side) => finish(qr(gaussian(size, spectrum.length, seeds[side]))).q);
  return finish(timesTranspose(scaleColumns(left, Float64Array.from(spectrum)), right));
}

export function largestDifference(a: Matrix, b: Matrix): number {
  return largestMagnitude(subtract(a, b).values);
}

/** How far the columns are from orthonormal. */
export function orthonormalityError(a: Matrix): number {
  return largestDifference(finish(columnGram(a)), identity(a.cols));
}

/** By central differences. */
export function numericGradient(f: (at: Matrix) => number, at: Matrix, step = 1e-6): Matrix {
  const shifted = (cell: number, by: number): number =>
    f({ ...at, values: at.values.with(cell, at.values[cell] + by) });
  return { ...at, values: at.values.map((_, cell) => (shifted(cell, step) - shifted(cell, -step)) / (2 * step)) };
}
