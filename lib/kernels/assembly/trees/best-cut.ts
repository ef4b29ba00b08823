// The best cut of one column within one node of a random tree. Only the bins that its rows occupy are visited, so a
// small node costs little and nothing is sorted. Every search leaves `tally` and `seen` clear for the next.
// A sample is two words: its row, and (class << 8 | how often it was drawn).

/** What the last search found: the fall in impurity, negative if the column is constant here, and the last bin on the left. */
export let gain: f64 = 0;
export let cut = 0;

/** For two classes or a target. Each of `packed` is (weighted answer << shift | weight), and `total` is their sum. */
export function cutByMeans(
  samples: usize, packed: usize, count: i32, column: usize, binCount: i32, total: i64, shift: i64, tally: usize, seen: usize,
): void {
  const bytes = <usize>count << 3;
  const mask = (<i64>1 << shift) - 1;
  const weight = <f64>(total & mask);
  const sum = <f64>(total >> shift);
  if (binCount == 2) {
    let right: i64 = 0;
    for (let at: usize = 0; at < bytes; at += 8) right += load<i64>(packed + at) * <i64>load<u8>(column + load<u32>(samples + at));
    const part = <f64>(right & mask);
    const gap = <f64>(right >> shift) * weight - sum * part;
    gain = right == 0 || right == total ? -1 : (gap * gap) / (part * (weight - part) * weight);
    cut = 0;
    return;
  }
  for (let at: usize = 0; at < bytes; at += 8) {
    const bin = <usize>load<u8>(column + load<u32>(samples + at));
    store<i64>(tally + (bin << 3), load<i64>(tally + (bin << 3)) + load<i64>(packed + at));
    store<u8>(seen + bin, 255);
  }
  let left: i64 = 0;
  // The bits of a float that is not negative rise with it, and comparing those needs no branch.
  let best: i64 = -1;
  let bestPair = 0;
  let last = -1;
  for (let base = 0; base < binCount; base += 64) {
    for (let bits = takeSeen(seen + <usize>base); bits != 0; bits &= bits - 1) {
      const bin = base + <i32>ctz(bits);
      if (last >= 0) {
        const part = <f64>(left & mask);
        const gap = <f64>(left >> shift) * weight - sum * part;
        const score = reinterpret<i64>((gap * gap) / (part * (weight - part)));
        bestPair = select<i32>(last + bin, bestPair, score > best);
        best = select<i64>(score, best, score > best);
      }
      left += load<i64>(tally + (<usize>bin << 3));
      store<i64>(tally + (<usize>bin << 3), 0);
      last = bin;
    }
  }
  gain = best < 0 ? -1 : reinterpret<f64>(best) / weight;
  cut = (bestPair - 1) >> 1;
}

/**
 * For three classes or more, by Gini. Each of `packed` is a float32 weight and the byte offset of its class in `totals`,
 * which spans `stride` bytes; `left` is room for as many.
 */
export function cutByClasses(
  samples: usize, packed: usize, count: i32, column: usize, binCount: i32, totals: usize, left: usize, stride: usize, tally: usize, seen: usize,
): void {
  for (let at: usize = 0, bytes = <usize>count << 3; at < bytes; at += 8) {
    const bin = <usize>load<u8>(column + load<u32>(samples + at));
    const cell = tally + bin * stride + load<u32>(packed + at, 4);
    store<f32>(cell, load<f32>(cell) + load<f32>(packed + at));
    store<u8>(seen + bin, 255);
  }
  const zero = f32x4.splat(0);
  let weights = zero;
  let squares = zero;
  for (let at: usize = 0; at < stride; at += 16) {
    const total = v128.load(totals + at);
    weights = f32x4.add(weights, total);
    squares = f32x4.add(squares, f32x4.mul(total, total));
    v128.store(left + at, zero);
  }
  const weight = across(weights);
  let best = -1;
  let bestPair = 0;
  let score = -1;
  let last = 0;
  for (let base = 0; base < binCount; base += 64) {
    for (let bits = takeSeen(seen + <usize>base); bits != 0; bits &= bits - 1) {
      const bin = base + <i32>ctz(bits);
      bestPair = select<i32>(last + bin, bestPair, score > best);
      best = select<i32>(score, best, score > best);
      const cells = tally + <usize>bin * stride;
      let parts = zero;
      let leftSquares = zero;
      let rightSquares = zero;
      for (let at: usize = 0; at < stride; at += 16) {
        const here = f32x4.add(v128.load(left + at), v128.load(cells + at));
        const there = f32x4.sub(v128.load(totals + at), here);
        v128.store(left + at, here);
        v128.store(cells + at, zero);
        parts = f32x4.add(parts, here);
        leftSquares = f32x4.add(leftSquares, f32x4.mul(here, here));
        rightSquares = f32x4.add(rightSquares, f32x4.mul(there, there));
      }
      const part = across(parts);
      // After the last bin this is 0 / 0, but then it is never looked at.
      score = reinterpret<i32>(across(leftSquares) / part + across(rightSquares) / (weight - part));
      last = bin;
    }
  }
  gain = best < 0 ? -1 : max<f64>(0, <f64>(reinterpret<f32>(best) - across(squares) / weight));
  cut = (bestPair - 1) >> 1;
}

@inline function across(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** A bit for each of 64 bins that holds a row. */
@inline function takeSeen(seen: usize): u64 {
  const low = i8x16.bitmask(v128.load(seen)) | (i8x16.bitmask(v128.load(seen, 16)) << 16);
  const high = i8x16.bitmask(v128.load(seen, 32)) | (i8x16.bitmask(v128.load(seen, 48)) << 16);
  const zero = i32x4.splat(0);
  v128.store(seen, zero);
  v128.store(seen, zero, 16);
  v128.store(seen, zero, 32);
  v128.store(seen, zero, 48);
  return <u64><u32>low | (<u64><u32>high << 32);
}
