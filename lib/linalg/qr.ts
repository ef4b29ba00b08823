import type { Work } from "../base/work.ts";
import { type Matrix, zeros } from "../data/matrix.ts";
import { float64At, heap } from "../kernels/heap.ts";
import { linalgKernels } from "../kernels/linalg.ts";
import { safeUnit, scale, scaleRows, transpose } from "./elementwise.ts";
import { makeReflection } from "./householder.ts";
import { unload, Workspace } from "./workspace.ts";

export interface QR {
  /** Orthonormal columns, min(rows, cols) of them, even where those of A are dependent. */
  q: Matrix;
  /** Upper triangular, with no negative value on its diagonal. */
  r: Matrix;
}

/** The thin A = Q R, by Householder reflections. */
export function* qr(a: Matrix): Work<QR> {
  const { rows, cols } = a;
  const size = Math.min(rows, cols);
  const unit = safeUnit(a);
  const { reflectRows } = linalgKernels();
  using space = new Workspace(2 * rows * size * (2 * cols - size) + 2 * rows * size * size);
  // Columns are held as rows, so that each is one run of memory.
  const columns = space.load(scale(transpose(a), 1 / unit));
  const r = zeros(size, cols);
  const signs = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    const image = makeReflection(columns.at(j, j), rows - j, 0);
    reflectRows(columns.at(j + 1, j), cols - j - 1, columns.rowStride, columns.at(j, j), rows - j);
    signs[j] = image < 0 ? -1 : 1;
    r.values[j * cols + j] = unit * image;
    const { f64 } = heap();
    for (let later = j + 1; later < cols; later++) r.values[j * cols + later] = unit * f64[columns.at(later, j) / 8];
    if (space.spend(4 * (rows - j) * (cols - j))) yield space.progress;
  }
  const basis = space.zeros(size, rows);
  for (let j = size - 1; j >= 0; j--) {
    float64At(basis.at(j, j), 1)[0] = signs[j];
    reflectRows(basis.at(j, j), size - j, basis.rowStride, columns.at(j, j), rows - j);
    if (space.spend(4 * (rows - j) * (size - j))) yield space.progress;
  }
  return { q: transpose(unload(basis)), r: scaleRows(r, signs) };
}
