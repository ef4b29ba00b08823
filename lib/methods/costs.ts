// Shared guesses for the methods' estimates. They aim at the right order of magnitude.
import { formatSeconds } from "../base/wording.ts";
import type { Shape } from "./method.ts";

/** Seconds for a few passes over the data. */
export function passSeconds({ rows, cols }: Shape, passes = 1): number {
  return passes * rows * cols * 5e-9;
}

/** Seconds for `pairs` distances in float64, one at a time. */
export function pairSeconds(pairs: number, cols: number): number {
  return pairs * (cols + 4) * 7e-10;
}

/** Seconds to find the nearest of `rows` points for `queries` rows. The tree prunes less with every column. */
export function searchSeconds({ rows, cols }: Shape, queries = rows): number {
  const scanned = Math.min(rows, 40 * 2 ** Math.min(cols / 2, 7) * Math.max(1, rows / 2e4) ** Math.min(cols / 40, 0.7));
  return queries * (scanned * (cols + 4) * 6e-11 + 1e-6) + rows * cols * 2e-8;
}

/** For a method that takes quadratic time at worst, once that is long enough to notice. */
export function quadraticWarning(seconds: number, faster: string): string | undefined {
  if (seconds < 2) return undefined;
  return `Its time can grow with the square of the rows: about ${formatSeconds(seconds)} here. ${faster} is faster.`;
}
