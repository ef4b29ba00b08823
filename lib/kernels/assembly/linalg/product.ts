// The matrix product in tiles of 4 x 4, whose sixteen sums stay in eight registers.
import { addProduct, cell } from "./vectors";

/** Lays `lines` rows (or columns) out in groups of four, so that a tile reads them in one run. Pads with zeros. */
export function pack(source: usize, lines: i32, depth: i32, lineStride: i32, depthStride: i32, out: usize): void {
  for (let line = 0; line < lines; line += 4) {
    const left = lines - line;
    let from = source + line * lineStride;
    for (const end = out + (<usize>depth << 5); out < end; out += 32, from += depthStride) {
      store<f64>(out, load<f64>(from));
      store<f64>(out, left > 1 ? load<f64>(from + lineStride) : 0, 8);
      store<f64>(out, left > 2 ? load<f64>(from + 2 * lineStride) : 0, 16);
      store<f64>(out, left > 3 ? load<f64>(from + 3 * lineStride) : 0, 24);
    }
  }
}

@inline
function addToRow(row: usize, width: i32, factor: f64, low: v128, high: v128): void {
  if (width >= 4) {
    v128.store(row, addProduct(v128.load(row), f64x2.splat(factor), low));
    v128.store(row, addProduct(v128.load(row, 16), f64x2.splat(factor), high), 16);
  } else {
    store<f64>(row, load<f64>(row) + factor * f64x2.extract_lane(low, 0));
    if (width > 1) store<f64>(row, load<f64>(row, 8) + factor * f64x2.extract_lane(low, 1), 8);
    if (width > 2) store<f64>(row, load<f64>(row, 16) + factor * f64x2.extract_lane(high, 0), 16);
  }
}

function addTile(out: usize, stride: i32, height: i32, width: i32, factor: f64, a: usize, b: usize, depth: i32): void {
  let low0 = f64x2.splat(0);
  let low1 = low0, low2 = low0, low3 = low0;
  let high0 = low0, high1 = low0, high2 = low0, high3 = low0;
  const end = a + (<usize>depth << 5);
  do {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let value = v128.load64_splat(a);
    low0 = addProduct(low0, value, low);
    high0 = addProduct(high0, value, high);
    value = v128.load64_splat(a, 8);
    low1 = addProduct(low1, value, low);
    high1 = addProduct(high1, value, high);
    value = v128.load64_splat(a, 16);
    low2 = addProduct(low2, value, low);
    high2 = addProduct(high2, value, high);
    value = v128.load64_splat(a, 24);
    low3 = addProduct(low3, value, low);
    high3 = addProduct(high3, value, high);
    a += 32;
    b += 32;
  } while (a < end);
  addToRow(out, width, factor, low0, high0);
  if (height > 1) addToRow(out + stride, width, factor, low1, high1);
  if (height > 2) addToRow(out + 2 * stride, width, factor, low2, high2);
  if (height > 3) addToRow(out + 3 * stride, width, factor, low3, high3);
}

/** out += factor * a * b, both packed. Tiles that start more than `reach` columns right of the diagonal are skipped. */
export function multiplyPacked(
  out: usize, stride: i32, rows: i32, cols: i32, depth: i32, factor: f64, a: usize, b: usize, reach: i32,
): void {
  for (let row = 0; row < rows; row += 4) {
    for (let col = 0; col < cols && col - row <= reach; col += 4) {
      const tile = cell(out + row * stride, col);
      addTile(tile, stride, rows - row, cols - col, factor, cell(a, row * depth), cell(b, col * depth), depth);
    }
  }
}
