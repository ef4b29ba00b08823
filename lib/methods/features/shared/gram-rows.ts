// For greedy regressions among the columns, which read X'X one row at a time.
import type { Work } from "../../../base/work.ts";
import { type Matrix, rowOf } from "../../../data/matrix.ts";
import type { Arena } from "../../../kernels/heap.ts";
import { linalgKernels } from "../../../kernels/linalg.ts";
import { transpose } from "../../../linalg/elementwise.ts";
import { columnGram } from "../../../linalg/product.ts";
import type { Shape } from "../../method.ts";
import { matrixBytes, productSeconds } from "./estimates.ts";

/** The products of one column with all columns. The result must not be changed. */
export type GramRows = (column: number) => Float64Array;

const MOST_STORED_COLUMNS = 7200;

/** Forming all of X'X is several times quicker per row than forming rows singly. */
function storesAll(cols: number, reads: number): boolean {
  return cols <= MOST_STORED_COLUMNS && 4 * reads >= cols;
}

/** `reads` is about how many rows will be asked for. The function lasts as long as `arena`. */
export function* gramRows(arena: Arena, x: Matrix, reads: number): Work<GramRows> {
  if (storesAll(x.cols, reads)) {
    const gram = yield* columnGram(x);
    return (column) => rowOf(gram, column);
  }
  const columns = arena.copy(transpose(x).values);
  const stride = 8 * x.rows;
  const { dot } = linalgKernels();
  return (column) => {
    const products = new Float64Array(x.cols);
    for (let j = 0; j < x.cols; j++) products[j] = dot(columns + column * stride, columns + j * stride, x.rows);
    return products;
  };
}

export function gramRowsCost({ rows, cols }: Shape, reads: number): { seconds: number; bytes: number } {
  return storesAll(cols, reads)
    ? { seconds: productSeconds(cols, rows / 2, cols), bytes: matrixBytes(rows, cols) + matrixBytes(cols, cols, 2) }
    : { seconds: reads * cols * (rows + 30) * 4e-10, bytes: matrixBytes(rows, cols, 2) };
}

/** target += factor * source */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let j = 0; j < target.length; j++) target[j] += factor * source[j];
}
