// Shared guesses for the methods' estimates. The benchmark's part "estimates" holds them against measurements.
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

/**
 * Seconds to find the nearest of `rows` points for `queries` rows. The powers are fitted to real tables and images, which
 * an index prunes. Columns of independent noise take longer.
 */
export function searchSeconds({ rows, cols }: Shape, queries = rows): number {
  return queries * (rows ** 0.3 * cols ** 0.85 * 1.4e-8 + 2.5e-6) + rows * cols * 1e-8;
}

/** For a method that takes quadratic time at worst, once that is long enough to notice. */
export function quadraticWarning(seconds: number, faster: string): string | undefined {
  if (seconds < 2) return undefined;
  return `Its time can grow with the square of the rows: about ${formatSeconds(seconds)} here. ${faster} is faster.`;
}
