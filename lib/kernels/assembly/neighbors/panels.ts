// Exact float64 distances from one row to a few stored rows. The stored rows lie in panels of 8, column by column,
// one per SIMD lane, so that each sum still runs in column order.
import { doubleAt, doubleRow, intAt, setDouble } from "./access";

export const PANEL = 8;
/** Columns summed between two looks at whether a panel can still hold the nearest row. */
const COLUMN_RUN: usize = 12;

@inline export function cellOf(panels: usize, cols: i32, entry: i32): usize {
  return panels + ((<usize>(entry & -PANEL) * <usize>cols + <usize>(entry & (PANEL - 1))) << 3);
}

export function storeEntry(panels: usize, cols: i32, entry: i32, row: usize): void {
  const to = cellOf(panels, cols, entry);
  for (let j = 0; j < cols; j++) setDouble(to, j * PANEL, doubleAt(row, j));
}

/** Writes a panel's 8 squared distances, unless all of them exceed `limit`. */
@inline export function scanPanel(panel: usize, row: usize, cols: i32, limit: f64, out: usize): bool {
  const end = row + (<usize>cols << 3);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let open = true;
  do {
    const pause = min(end, row + 8 * COLUMN_RUN);
    do {
      const value = v128.load64_splat(row);
      const da = f64x2.sub(value, v128.load(panel));
      const db = f64x2.sub(value, v128.load(panel, 16));
      const dc = f64x2.sub(value, v128.load(panel, 32));
      const dd = f64x2.sub(value, v128.load(panel, 48));
      a = f64x2.add(a, f64x2.mul(da, da));
      b = f64x2.add(b, f64x2.mul(db, db));
      c = f64x2.add(c, f64x2.mul(dc, dc));
      d = f64x2.add(d, f64x2.mul(dd, dd));
      panel += 64;
      row += 8;
    } while (row < pause);
    // A sum of squares never falls, so a panel that is out of reach stays so.
    open = i64x2.bitmask(f64x2.le(f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)), f64x2.splat(limit))) != 0;
  } while (open && row < end);
  if (open) {
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
  return open;
}

/**
 * The nearest of the entries from `first` up to `end` that beats (limit, limitRank), or -1. Equal distances go to the
 * lower rank. Its squared distance is left at `scratch`, which holds 8 values.
 */
export function nearestEntry(
  panels: usize, ranks: usize, cols: i32, first: i32, end: i32, row: usize, limit: f64, limitRank: u32, scratch: usize,
): i32 {
  let best = -1;
  for (let start = first & -PANEL; start < end; start += PANEL) {
    if (!scanPanel(doubleRow(panels, start, cols), row, cols, limit, scratch)) continue;
    for (let entry = max(first, start), stop = min(end, start + PANEL); entry < stop; entry++) {
      const distance = doubleAt(scratch, entry - start);
      if (distance < limit || (distance == limit && <u32>intAt(ranks, entry) < limitRank)) {
        best = entry;
        limit = distance;
        limitRank = intAt(ranks, entry);
      }
    }
  }
  setDouble(scratch, 0, limit);
  return best;
}

/** Writes the true distances to the entries from `first` up to `end`, each at its entry's place in `out`. */
export function entryDistances(panels: usize, cols: i32, first: i32, end: i32, row: usize, out: usize): void {
  for (let start = first & -PANEL; start < end; start += PANEL) {
    const to = out + (<usize>start << 3);
    scanPanel(doubleRow(panels, start, cols), row, cols, Infinity, to);
    for (let at = to; at < to + 8 * PANEL; at += 16) v128.store(at, f64x2.sqrt(v128.load(at)));
  }
}
