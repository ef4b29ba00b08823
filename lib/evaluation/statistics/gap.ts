// Whether two results on the same splits differ by more than luck.
import { deviation, mean, sum } from "../../base/summaries.ts";
import type { Estimate, Evidence } from "../evidence.ts";
import { gainOver, type MeasureName } from "../measures.ts";
import { studentTails } from "./distributions.ts";

export interface Gap {
  /** Means over the splits. */
  own: number;
  other: number;
  /** Positive where `own` is better. */
  gain: number;
  /** The standard error of `gain`. */
  noise: number;
  /** Two-sided; null where a single figure on each side allows no test. */
  p: number | null;
}

/** The jackknife's variance of the difference on one split; null without the figures for it. */
function rowVariance(own: Estimate, other: Estimate): number | null {
  const { length } = own.leftOut;
  if (length < 2 || other.leftOut.length !== length) return null;
  const differences = own.leftOut.map((value, block) => value - other.leftOut[block]);
  return ((length - 1) * deviation(differences)) ** 2 / length;
}

/**
 * A paired t-test. Its variance is the one among the test rows, which even a single split has, and on top of that
 * whatever more the folds differ by; Satterthwaite's rule gives the degrees of freedom. `repeats` test the same rows
 * again, so they steady the mean and add no evidence. `echo` widens the rows' variance where their errors are tied.
 */
export function gapBetween(
  measure: MeasureName,
  own: readonly Evidence[],
  other: readonly Evidence[],
  repeats = 1,
  echo = 1,
): Gap | null {
  const pairs = own.flatMap(({ [measure]: a }, split) => {
    const b = other[split]?.[measure];
    return a && b ? [{ a, b, gain: gainOver(measure, a.value, b.value), variance: rowVariance(a, b) }] : [];
  });
  if (pairs.length === 0) return null;
  const gains = pairs.map(({ gain }) => gain);
  const gain = mean(gains);
  const found = { own: mean(pairs.map(({ a }) => a.value)), other: mean(pairs.map(({ b }) => b.value)), gain };
  const byRows = pairs.filter(({ variance }) => variance !== null);
  if (pairs.length === 1 && byRows.length === 0) return { ...found, noise: 0, p: null };

  const folds = Math.max(1, pairs.length / repeats);
  const blocks = sum(byRows.map(({ a }) => a.leftOut.length)) / repeats;
  const ofRows = byRows.length > 0 ? echo * mean(byRows.map(({ variance }) => variance ?? 0)) : 0;
  const ofFolds = Math.max(0, deviation(gains) ** 2 - ofRows);
  const noise = Math.sqrt((ofRows + ofFolds) / folds);
  if (Math.abs(gain) <= 1e-12) return { ...found, noise, p: 1 };
  const share = noise > 0 ? ofRows / (ofRows + ofFolds) : 0;
  const freedom = 1 / (share ** 2 / Math.max(1, blocks - folds) + (1 - share) ** 2 / Math.max(1, pairs.length - 1));
  // However alike they are, a few blocks can all fall one way by luck.
  const least = byRows.length > 0 ? 2 / (1 << Math.min(30, Math.ceil(blocks))) : 0;
  return { ...found, noise, p: Math.max(least, studentTails(gain / noise, Math.max(1, Math.round(freedom)))) };
}

const LEVEL = 0.05;

export function outcomeOf({ gain, p }: Gap): "better" | "level" | "worse" {
  if (p === null || p >= LEVEL) return "level";
  return gain > 0 ? "better" : "worse";
}
