import { addMultiple, cell } from "./vectors";

/** Adds to `out` the product of `count` entries of one sparse row with a dense matrix of `width` columns. */
export function multiplySparse(out: usize, columns: usize, weights: usize, count: i32, dense: usize, width: i32): void {
  for (let entry = 0; entry < count; entry++) {
    const row = load<i32>(columns + (<usize>entry << 2));
    addMultiple(out, load<f64>(cell(weights, entry)), cell(dense, row * width), width);
  }
}
