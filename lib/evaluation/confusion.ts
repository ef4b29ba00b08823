import { mean, sum } from "../base/summaries.ts";

/** Counts of rows: by true class, then by predicted class or cluster. */
export type Confusion = number[][];

/** Rows without a true class are not counted. */
export function confusionOf(truth: Int32Array, predicted: Int32Array, classCount: number): Confusion {
  const confusion = Array.from({ length: classCount }, () => new Array<number>(classCount).fill(0));
  for (let row = 0; row < truth.length; row++) if (truth[row] >= 0) confusion[truth[row]][predicted[row]]++;
  return confusion;
}

export function addConfusions(parts: readonly Confusion[]): Confusion {
  return parts[0].map((counts, truth) => counts.map((_, guess) => sum(parts.map((part) => part[truth][guess]))));
}

export function marginsOf(confusion: Confusion): { actual: number[]; predicted: number[]; total: number } {
  const actual = confusion.map(sum);
  const predicted = confusion.map((_, guess) => sum(confusion.map((counts) => counts[guess])));
  return { actual, predicted, total: sum(actual) };
}

/** Per class, the percentage of its rows that were recognised; null for a class without rows. */
export function recallOf(confusion: Confusion): (number | null)[] {
  return confusion.map((counts, label) => (sum(counts) > 0 ? (100 * counts[label]) / sum(counts) : null));
}

/** Per class: its rows, the rows given to it, and those that are both. */
export interface ClassTally {
  actual: number[];
  predicted: number[];
  right: number[];
}

type LabelScores = Record<"accuracy" | "balanced-accuracy" | "kappa" | "macro-f1", number>;

export function scoreConfusion(confusion: Confusion): LabelScores {
  return scoreTally({ ...marginsOf(confusion), right: confusion.map((counts, label) => counts[label]) });
}

/** All in percent, but for Cohen's kappa. */
export function scoreTally({ actual, predicted, right }: ClassTally): LabelScores {
  const [total, hits] = [sum(actual), sum(right)];
  const byChance = sum(actual.map((count, label) => count * predicted[label])) / total;
  const meanShareOf = (wholes: number[]): number =>
    mean(wholes.flatMap((whole, label) => (whole > 0 ? (100 * right[label]) / whole : [])));
  return {
    accuracy: (100 * hits) / total,
    "balanced-accuracy": meanShareOf(actual),
    // With a single class, chance alone gets every row right.
    kappa: byChance === total ? 0 : (hits - byChance) / (total - byChance),
    "macro-f1": meanShareOf(actual.map((count, label) => (count + predicted[label]) / 2)),
  };
}
