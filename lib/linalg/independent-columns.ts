import type { Work } from "../base/work.ts";
import { columnOf, type Matrix } from "../data/matrix.ts";
import { asColumn, innerProduct, scale, squaredNorm } from "./elementwise.ts";

/** A column depends on the earlier ones if they leave at most this share of its length. */
const LEAST_REMAINDER = 1e-8;
const CELLS_PER_PAUSE = 2e6;

/** A basis among the columns: each of `order` in turn is taken unless those taken before it span it. */
export function* independentColumns(a: Matrix, order: Int32Array): Work<Int32Array> {
  const most = Math.min(a.rows, a.cols);
  const taken: number[] = [];
  const directions: Matrix[] = [];
  let cells = 0;
  for (let place = 0; place < order.length && taken.length < most; place++) {
    const column = asColumn(columnOf(a, order[place]));
    const length = Math.sqrt(squaredNorm(column));
    // Gram-Schmidt twice: the second pass removes what rounding left in the first.
    for (let pass = 0; pass < 2; pass++) for (const direction of directions) removeAlong(column, direction);
    const remainder = Math.sqrt(squaredNorm(column));
    if (remainder > LEAST_REMAINDER * length) {
      taken.push(order[place]);
      directions.push(scale(column, 1 / remainder));
    }
    cells += a.rows * (taken.length + 1);
    if (cells < CELLS_PER_PAUSE) continue;
    cells = 0;
    yield Math.max(place / order.length, taken.length / most);
  }
  return Int32Array.from(taken);
}

function removeAlong(column: Matrix, direction: Matrix): void {
  const share = innerProduct(column, direction);
  const { values } = column;
  const unit = direction.values;
  for (let row = 0; row < values.length; row++) values[row] -= share * unit[row];
}
