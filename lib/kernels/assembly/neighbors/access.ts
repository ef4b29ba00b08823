// Array access by element index.

@inline export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (<usize>index << 2));
}

@inline export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (<usize>index << 2), value);
}

@inline export function doubleAt(array: usize, index: i32): f64 {
  return load<f64>(array + (<usize>index << 3));
}

@inline export function setDouble(array: usize, index: i32, value: f64): void {
  store<f64>(array + (<usize>index << 3), value);
}

@inline export function doubleRow(matrix: usize, row: i32, cols: i32): usize {
  return matrix + ((<usize>row * <usize>cols) << 3);
}

/** Squared differences summed in column order: the distance that every result is defined by. */
@inline export function exactDistance(a: usize, b: usize, cols: i32): f64 {
  let total: f64 = 0;
  for (let j = 0; j < cols; j++) {
    const difference = doubleAt(a, j) - doubleAt(b, j);
    total += difference * difference;
  }
  return total;
}
