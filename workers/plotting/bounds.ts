import { stackRows } from "../../lib/data/matrix.ts";
import type { Bounds, Points } from "../scene.ts";

const MARGIN = 0.04;
/** The share of the rows, at each end of each axis, that may lie outside the core. */
const OUTLYING_SHARE = 0.002;
const LEAST_CORE_ZOOM = 3;

export function boundsOf(...sets: Points[]): { bounds: Bounds; core: Bounds | null } {
  const [across, up] = (["x", "y"] as const).map((axis) =>
    stackRows(sets.map((set) => ({ rows: set[axis].length, cols: 1, values: set[axis] })))
      .values.filter(Number.isFinite)
      .sort(),
  );
  const within = (share: number): Bounds => {
    const [left, right] = rangeOf(across, share);
    const [bottom, top] = rangeOf(up, share);
    return { left, right, bottom, top };
  };
  const [bounds, core] = [within(0), within(OUTLYING_SHARE)];
  const zoom = Math.min(widthOf(bounds) / widthOf(core), heightOf(bounds) / heightOf(core));
  return { bounds, core: zoom >= LEAST_CORE_ZOOM ? core : null };
}

/** Never empty, even where all values are equal. */
function rangeOf(sorted: Float64Array, share: number): [number, number] {
  const skipped = Math.floor(share * sorted.length);
  const [low = 0, high = 0] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-10 * size ? MARGIN * (high - low) : MARGIN * size || 1;
  return [low - margin, high + margin];
}

export function widthOf({ left, right }: Bounds): number {
  return right - left;
}

export function heightOf({ bottom, top }: Bounds): number {
  return top - bottom;
}
