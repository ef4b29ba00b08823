@inline
function addGap(total: v128, value: v128, other: v128): v128 {
  return f64x2.add(total, f64x2.abs(f64x2.sub(value, other)));
}

/**
 * Writes the sums of absolute differences between `query` and every point, each summed in column order.
 * The points come in groups of eight, stored column by column.
 */
export function manhattanDistances(points: usize, groups: i32, cols: i32, query: usize, out: usize): void {
  const end = query + (<usize>cols << 3);
  for (let group = 0; group < groups; group++, out += 64) {
    let first = f64x2.splat(0);
    let second = first, third = first, fourth = first;
    for (let at = query; at < end; at += 8, points += 64) {
      const value = v128.load64_splat(at);
      first = addGap(first, value, v128.load(points));
      second = addGap(second, value, v128.load(points, 16));
      third = addGap(third, value, v128.load(points, 32));
      fourth = addGap(fourth, value, v128.load(points, 48));
    }
    v128.store(out, first);
    v128.store(out, second, 16);
    v128.store(out, third, 32);
    v128.store(out, fourth, 48);
  }
}
