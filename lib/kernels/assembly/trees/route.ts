// Sends rows down a tree all together, which reads one column at a time and leaves no branch to mispredict.
import { doubleAt, doubleRow, intAt, setDouble, setInt } from "../neighbors/access";
import { columnAt, linkOf, MIXED, partRows, testOf } from "./nodes";

/** Writes each listed row's leaf to `leaves[row]`. `scratch` holds 2 x count words. */
export function route(nodes: usize, bins: usize, rows: i32, list: usize, count: i32, scratch: usize, leaves: usize): void {
  if (count > 0) descend(nodes, 0, bins, rows, list, scratch, scratch + (<usize>count << 2), count, leaves);
}

/** Recurs into the smaller side only, so the stack stays shallow however deep the tree is. */
function descend(nodes: usize, node: i32, bins: usize, rows: i32, from: usize, to: usize, spare: usize, count: i32, leaves: usize): void {
  let test = testOf(nodes, node);
  while (test >= 0 && count > 2) {
    const left = partRows(from, to, count, columnAt(bins, test >> 8, rows), test & 255);
    const skip = <usize>left << 2;
    const child = linkOf(nodes, node);
    const parted = to;
    if (2 * left <= count) {
      if (left > 0) descend(nodes, child, bins, rows, parted, spare, parted, left, leaves);
      from = parted + skip;
      to = spare + skip;
      count -= left;
      node = child + 1;
    } else {
      if (left < count) descend(nodes, child + 1, bins, rows, parted + skip, spare + skip, parted + skip, count - left, leaves);
      from = parted;
      to = spare;
      count = left;
      node = child;
    }
    spare = from;
    test = testOf(nodes, node);
  }
  if (test < 0) {
    for (let i = 0; i < count; i++) setInt(leaves, intAt(from, i), node);
    return;
  }
  for (let i = 0; i < count; i++) {
    const row = intAt(from, i);
    let at = node;
    for (let next = test; next >= 0; next = testOf(nodes, at)) {
      at = linkOf(nodes, at) + <i32>(<i32>load<u8>(columnAt(bins, next >> 8, rows) + <usize>row) > (next & 255));
    }
    setInt(leaves, row, at);
  }
}

/**
 * Adds the `width` values of each listed row's leaf to its row of `sums`, whose rows are `stride` apart. They are first
 * rounded to the grid that adding `coarse` leaves, on which sums are exact and so the same in any order.
 */
export function addTree(
  nodes: usize, values: usize, width: i32, list: usize, count: i32, leaves: usize, sums: usize, stride: i32, coarse: f64,
): void {
  for (let i = 0; i < count; i++) {
    const row = intAt(list, i);
    const leaf = intAt(leaves, row);
    const test = testOf(nodes, leaf);
    const sum = doubleRow(sums, row, stride);
    if (test == MIXED) {
      const first = linkOf(nodes, leaf);
      for (let k = 0; k < width; k++) setDouble(sum, k, doubleAt(sum, k) + (doubleAt(values, first + k) + coarse - coarse));
    } else setDouble(sum, -2 - test, doubleAt(sum, -2 - test) + 1);
  }
}
