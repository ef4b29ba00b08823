// A node is two words. A split holds (column << 8 | last bin on its left) and its left child; the right one follows that.
// A leaf holds -2 - class if it is pure, and otherwise MIXED and the place of its values.

export const MIXED = -1;

@inline export function testOf(nodes: usize, node: i32): i32 {
  return load<i32>(nodes + (<usize>node << 3));
}

@inline export function linkOf(nodes: usize, node: i32): i32 {
  return load<i32>(nodes + (<usize>node << 3), 4);
}

@inline export function setNode(nodes: usize, node: i32, test: i32, link: i32): void {
  store<i32>(nodes + (<usize>node << 3), test);
  store<i32>(nodes + (<usize>node << 3), link, 4);
}

/** Bins lie column by column. */
@inline export function columnAt(bins: usize, column: i32, rows: i32): usize {
  return bins + <usize>column * <usize>rows;
}

/** Moves row numbers to `to`: those at or under `bin` to its front, the others to its back. Returns how many are in front. */
export function partRows(from: usize, to: usize, count: i32, column: usize, bin: i32): i32 {
  let front = to;
  let back = to + (<usize>(count - 1) << 2);
  for (const end = from + (<usize>count << 2); from < end; from += 4) {
    const row = load<i32>(from);
    const step = <usize>(((bin - <i32>load<u8>(column + <usize>row)) >> 31) & 4);
    store<i32>(front, row);
    store<i32>(back, row);
    front += 4 - step;
    back -= step;
  }
  return <i32>((front - to) >> 2);
}
