import type { SizePoint } from "../../workers/api/sizes.ts";

/** What larger sizes may still gain, as a share of the whole curve's rise. */
const NEGLIGIBLE_RISE = 0.1;

/**
 * The smallest size past which more rows gain little: at most one `point`, or a tenth of the whole rise. With it, that
 * gain. Null while the curve still climbs at its end. `points` go from small to large, and `sign` is -1 where lower is better.
 */
export function kneeOf(
  points: readonly SizePoint[],
  point: number,
  sign: 1 | -1,
): { share: number; gain: number } | null {
  const scores = points.map(({ score }) => sign * score);
  const best = Math.max(...scores);
  const little = Math.max(point, NEGLIGIBLE_RISE * (best - Math.min(...scores)));
  const place = scores.findIndex((score) => best - score <= little);
  return place >= 0 && place < points.length - 1 ? { share: points[place].share, gain: best - scores[place] } : null;
}
