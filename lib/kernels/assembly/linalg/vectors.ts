/** The address of value `index` of a vector. */
@inline
export function cell(vector: usize, index: i32): usize {
  return vector + (<usize>index << 3);
}

/** total + a * b */
@inline
export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

@inline
export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function dot(x: usize, y: usize, length: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  const end = cell(x, length);
  for (const stop = cell(x, length & ~7); x < stop; x += 64, y += 64) {
    first = addProduct(first, v128.load(x), v128.load(y));
    second = addProduct(second, v128.load(x, 16), v128.load(y, 16));
    third = addProduct(third, v128.load(x, 32), v128.load(y, 32));
    fourth = addProduct(fourth, v128.load(x, 48), v128.load(y, 48));
  }
  let total = sumLanes(f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth)));
  for (; x < end; x += 8, y += 8) total += load<f64>(x) * load<f64>(y);
  return total;
}

/** y += factor * x */
export function addMultiple(y: usize, factor: f64, x: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = cell(x, length);
  for (const stop = cell(x, length & ~3); x < stop; x += 32, y += 32) {
    v128.store(y, addProduct(v128.load(y), factors, v128.load(x)));
    v128.store(y, addProduct(v128.load(y, 16), factors, v128.load(x, 16)), 16);
  }
  for (; x < end; x += 8, y += 8) store<f64>(y, load<f64>(y) + factor * load<f64>(x));
}
