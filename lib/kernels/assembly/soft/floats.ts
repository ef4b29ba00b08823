// Arrays of float32. Every row of a matrix holds a multiple of four, with zeros as padding.

@inline export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + (<usize>index << 2));
}

@inline export function setFloat(array: usize, index: i32, value: f32): void {
  store<f32>(array + (<usize>index << 2), value);
}

@inline export function floatRow(matrix: usize, row: i32, cols: i32): usize {
  return matrix + ((<usize>row * <usize>cols) << 2);
}

@inline export function sumOfLanes(lanes: v128): f32 {
  return f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1) + (f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3));
}

/** sum + a * b */
@inline export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

@inline export function dot(a: usize, b: usize, cols: i32): f32 {
  let sums = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>cols << 2; at += 16) sums = plusProduct(sums, v128.load(a + at), v128.load(b + at));
  return sumOfLanes(sums);
}

export function copyRows(matrix: usize, cols: i32, list: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) {
    const from = floatRow(matrix, load<i32>(list + (<usize>i << 2)), cols);
    const to = floatRow(out, i, cols);
    for (let at: usize = 0; at < <usize>cols << 2; at += 16) v128.store(to + at, v128.load(from + at));
  }
}

export function scaleColumns(matrix: usize, rows: i32, cols: i32, factors: usize, out: usize): void {
  for (let i = 0; i < rows; i++) {
    const from = floatRow(matrix, i, cols);
    const to = floatRow(out, i, cols);
    for (let at: usize = 0; at < <usize>cols << 2; at += 16) v128.store(to + at, f32x4.mul(v128.load(from + at), v128.load(factors + at)));
  }
}

/** For each column, the dot product of that of `a` with that of `b`. */
export function columnDots(a: usize, b: usize, rows: i32, cols: i32, out: usize): void {
  memory.fill(out, 0, <usize>cols << 2);
  for (let i = 0; i < rows; i++) {
    const left = floatRow(a, i, cols);
    const right = floatRow(b, i, cols);
    for (let at: usize = 0; at < <usize>cols << 2; at += 16) v128.store(out + at, plusProduct(v128.load(out + at), v128.load(left + at), v128.load(right + at)));
  }
}

export function rowDots(a: usize, b: usize, rows: i32, cols: i32, out: usize): void {
  for (let i = 0; i < rows; i++) setFloat(out, i, dot(floatRow(a, i, cols), floatRow(b, i, cols), cols));
}

/** The rows of `out` hold `outCols` values, of which the first `rows` are written. */
export function transpose(matrix: usize, rows: i32, cols: i32, out: usize, outCols: i32): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) setFloat(out, j * outCols + i, floatAt(matrix, i * cols + j));
  }
}

/**
 * out (rows x cols) = a (rows x inner) times b (inner x cols). The steps say how many values apart the rows and the
 * columns of `a` lie, so it may be stored transposed. Rows are done in fours: `a` and `out` have room for the excess.
 */
export function multiply(a: usize, rowStep: i32, innerStep: i32, b: usize, rows: i32, inner: i32, cols: i32, out: usize): void {
  const down = <usize>rowStep << 2;
  const along = <usize>innerStep << 2;
  const width = <usize>cols << 2;
  const end = b + <usize>inner * width;
  for (let i = 0; i < rows; i += 4) {
    const first = a + <usize>i * down;
    const to = out + <usize>i * width;
    let at: usize = 0;
    for (; at + 32 <= width; at += 32) fourByEight(first, down, along, b + at, end, width, to + at);
    if (at < width) fourByFour(first, down, along, b + at, end, width, to + at);
  }
}

function fourByEight(a: usize, down: usize, along: usize, b: usize, end: usize, width: usize, out: usize): void {
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
  const twice = down * 2;
  const thrice = down * 3;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load32_splat(a);
    s0 = plusProduct(s0, factor, left);
    t0 = plusProduct(t0, factor, right);
    factor = v128.load32_splat(a + down);
    s1 = plusProduct(s1, factor, left);
    t1 = plusProduct(t1, factor, right);
    factor = v128.load32_splat(a + twice);
    s2 = plusProduct(s2, factor, left);
    t2 = plusProduct(t2, factor, right);
    factor = v128.load32_splat(a + thrice);
    s3 = plusProduct(s3, factor, left);
    t3 = plusProduct(t3, factor, right);
    a += along;
    b += width;
  } while (b < end);
  storeFour(out, width, s0, s1, s2, s3);
  storeFour(out + 16, width, t0, t1, t2, t3);
}

function fourByFour(a: usize, down: usize, along: usize, b: usize, end: usize, width: usize, out: usize): void {
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0;
  for (; b < end; a += along, b += width) {
    const cells = v128.load(b);
    s0 = plusProduct(s0, v128.load32_splat(a), cells);
    s1 = plusProduct(s1, v128.load32_splat(a + down), cells);
    s2 = plusProduct(s2, v128.load32_splat(a + down * 2), cells);
    s3 = plusProduct(s3, v128.load32_splat(a + down * 3), cells);
  }
  storeFour(out, width, s0, s1, s2, s3);
}

@inline function storeFour(out: usize, width: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(out, a);
  v128.store(out + width, b);
  v128.store(out + 2 * width, c);
  v128.store(out + 3 * width, d);
}
