import type { RankedColumn } from "../../workers/api/selections.ts";

/** From 0 to 1 for each column. Bars start at zero, or at the least score if that is negative. */
export function barLengths(columns: readonly RankedColumn[]): number[] {
  const scores = columns.map(({ score }) => score ?? 0);
  const least = scores.reduce((a, b) => Math.min(a, b), 0);
  const range = scores.reduce((a, b) => Math.max(a, b), least) - least;
  return scores.map((score) => (range > 0 ? (score - least) / range : 0));
}
