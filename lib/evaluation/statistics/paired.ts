// Two-sided tests of two pipelines on the same data sets or folds. Each takes the paired differences.
import { deviation, mean, sum } from "../../base/summaries.ts";
import { normalTails, studentTails } from "./distributions.ts";
import { nearlyEqual, rankValues } from "./ranks.ts";

export interface Significance {
  statistic: number;
  p: number;
}

/** Counting sign patterns takes the cube of this many steps. Past it, the approximation is as good. */
const MOST_EXACT = 100;

export function differencesOf(first: readonly number[], second: readonly number[]): number[] {
  return first.map((value, place) => (nearlyEqual(value, second[place]) ? 0 : value - second[place]));
}

export function countOutcomes(differences: readonly number[]): { wins: number; losses: number; ties: number } {
  const count = (sign: number): number => differences.filter((difference) => Math.sign(difference) === sign).length;
  return { wins: count(1), losses: count(-1), ties: count(0) };
}

/**
 * Wilcoxon's signed-rank test; zeros are dropped, and the statistic is the smaller rank sum. "exact" counts every
 * pattern of signs, tied ranks included. "normal" is the approximation without continuity correction, as in
 * Ougiaroglou's thesis.
 */
export function wilcoxon(differences: readonly number[], mode: "exact" | "normal"): Significance {
  const nonZero = differences.filter((difference) => difference !== 0);
  const count = nonZero.length;
  if (count === 0) return { statistic: 0, p: 1 };
  const { ranks, tieTerm } = rankValues(nonZero.map(Math.abs));
  const total = sum(ranks);
  const positive = sum(ranks.filter((_, place) => nonZero[place] > 0));
  const statistic = Math.min(positive, total - positive);
  if (mode === "exact" && count <= MOST_EXACT) return { statistic, p: Math.min(1, 2 * chanceUpTo(statistic, ranks)) };
  const variance = (count * (count + 1) * (2 * count + 1)) / 24 - tieTerm / 48;
  return { statistic, p: normalTails((statistic - total / 2) / Math.sqrt(variance)) };
}

/** The chance that a random subset of `ranks` sums to at most `limit`. Doubling makes shared ranks whole. */
function chanceUpTo(limit: number, ranks: readonly number[]): number {
  const chances = new Float64Array(2 * limit + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let total = chances.length - 1; total >= 0; total--) {
      chances[total] = (chances[total] + (total >= 2 * rank ? chances[total - 2 * rank] : 0)) / 2;
    }
  }
  return sum(chances);
}

/**
 * The corrected resampled t-test (Nadeau and Bengio, Machine Learning 52, 2003). The training parts overlap, so the
 * variance is widened by `testToTrain`, the ratio of test rows to training rows.
 */
export function correctedT(differences: readonly number[], testToTrain: number): Significance {
  const centre = mean(differences);
  if (centre === 0) return { statistic: 0, p: 1 };
  const spread = differences.every((difference) => nearlyEqual(difference, centre)) ? 0 : deviation(differences);
  const statistic = centre / (spread * Math.sqrt(1 / differences.length + testToTrain));
  return { statistic, p: studentTails(statistic, differences.length - 1) };
}
