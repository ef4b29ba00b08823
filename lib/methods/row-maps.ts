// Transforms that make each new row from the whole of the old one.
import type { Work } from "../base/work.ts";
import { copyOf, type Matrix, matrixOf, zeros } from "../data/matrix.ts";

const PRODUCTS_PER_SLICE = 2e6;

/** Each row is summed in column order, so its result does not depend on which other rows come with it. */
export function* projectRows(input: Matrix, centre: readonly number[], components: number[][]): Work<Matrix> {
  const basis = matrixOf(components);
  const output = zeros(input.rows, basis.rows);
  const sliceRows = Math.ceil(PRODUCTS_PER_SLICE / (basis.values.length + 1));
  for (let start = 0; start < input.rows; start += sliceRows) {
    projectSlice(input, centre, basis, output, start, Math.min(input.rows, start + sliceRows));
    yield start / input.rows;
  }
  return output;
}

function projectSlice(
  { cols, values }: Matrix,
  centre: readonly number[],
  basis: Matrix,
  output: Matrix,
  start: number,
  end: number,
): void {
  const centred = new Float64Array(cols);
  const weights = basis.values;
  for (let row = start; row < end; row++) {
    for (let j = 0; j < cols; j++) centred[j] = values[row * cols + j] - centre[j];
    for (let component = 0, at = 0; component < basis.rows; component++) {
      let product = 0;
      for (let j = 0; j < cols; j++) product += centred[j] * weights[at++];
      output.values[row * basis.rows + component] = product;
    }
  }
}

/** A row of zeros stays as it is. */
export function unitRows(input: Matrix): Matrix {
  const output = copyOf(input);
  const { cols, values } = output;
  for (let start = 0; start < values.length; start += cols) {
    const end = start + cols;
    // Dividing by the largest value first keeps the squares from overflowing or vanishing.
    let largest = 0;
    for (let at = start; at < end; at++) largest = Math.max(largest, Math.abs(values[at]));
    if (largest === 0) continue;
    let squares = 0;
    for (let at = start; at < end; at++) squares += (values[at] / largest) ** 2;
    const length = Math.sqrt(squares);
    for (let at = start; at < end; at++) values[at] = values[at] / largest / length;
  }
  return output;
}

export function segmentMeans({ rows, cols, values }: Matrix, count: number): Matrix {
  const output = zeros(rows, count);
  for (let row = 0; row < rows; row++) {
    for (let segment = 0, start = 0; segment < count; segment++) {
      const end = Math.floor(((segment + 1) * cols) / count);
      let total = 0;
      for (let j = start; j < end; j++) total += values[row * cols + j];
      output.values[row * count + segment] = total / (end - start);
      start = end;
    }
  }
  return output;
}
