// Choosing rows densest first, each one removing all that lie in a disc about it.
import { formatCount } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import type { RangeIndex } from "../../../neighbors/range-index.ts";
import type { Context, KeptRows } from "../../method.ts";

export interface DiscLayout {
  points: Matrix;
  index: RangeIndex;
  /** All rows, densest first. */
  order: Int32Array;
  /** A row's squared radius at size 1. */
  squaredUnit(row: number): number;
}

export interface Discs {
  /** What every radius was multiplied by. */
  size: number;
  /** In the order of selection. */
  centres: number[];
  /** How many rows each removed, itself included. */
  counts: number[];
}

const BISECTIONS = 20;

/** The discs are closed, or a row with k copies would not remove them. Gives up once past `most` discs. */
export function* coverWithDiscs(layout: DiscLayout, size: number, most = Number.POSITIVE_INFINITY): Work<Discs> {
  const { points, index, order, squaredUnit } = layout;
  const discs: Discs = { size, centres: [], counts: [] };
  const removed = new Uint8Array(points.rows);
  for (let place = 0; place < order.length && discs.centres.length <= most; place++) {
    const centre = order[place];
    if (removed[centre]) continue;
    removed[centre] = 1;
    discs.counts.push(1 + markRemoved(removed, index.within(points, centre, size * size * squaredUnit(centre))));
    if (discs.centres.push(centre) % 16 === 1) yield place / order.length;
  }
  return discs;
}

/** Returns how many of the rows were still there. */
function markRemoved(removed: Uint8Array, rows: Int32Array): number {
  let fresh = 0;
  for (let i = 0; i < rows.length; i++) {
    fresh += 1 - removed[rows[i]];
    removed[rows[i]] = 1;
  }
  return fresh;
}

/** Bisects the size from 0 to `largest`. The count does not fall strictly with it, so the nearest trial is kept. */
export function* coverWithAbout(layout: DiscLayout, wanted: number, largest: number): Work<Discs> {
  let best: Discs | undefined;
  let miss = Number.POSITIVE_INFINITY;
  let [low, high] = [0, largest];
  for (let step = 0; !best || (step < BISECTIONS && miss > 0); step++) {
    const trial = coverWithDiscs(layout, (low + high) / 2, wanted + miss);
    const discs: Discs = yield* within(step / BISECTIONS, (step + 1) / BISECTIONS, trial);
    const excess = discs.centres.length - wanted;
    if (Math.abs(excess) < miss) [best, miss] = [discs, Math.abs(excess)];
    if (excess > 0) low = discs.size;
    else high = discs.size;
  }
  return best;
}

export function keptCentres({ centres, counts }: Omit<Discs, "size">): KeptRows {
  return { kept: Int32Array.from(centres), weights: { kind: "size", values: Float64Array.from(counts) } };
}

export function noteMissedSize(kept: number, wanted: number, context: Context): void {
  if (Math.abs(kept - wanted) <= 0.05 * wanted) return;
  context.notice({
    kind: "size-missed",
    level: "warning",
    text: `No radius that was tried keeps ${formatCount(wanted)} of the rows; the nearest keeps ${formatCount(kept)}.`,
    figures: { wanted, kept },
  });
}
