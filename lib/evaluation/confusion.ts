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

/** Accuracy and balanced accuracy in percent, and Cohen's kappa. */
export function scoreConfusion(confusion: Confusion): Record<"accuracy" | "balanced-accuracy" | "kappa", number> {
  const { actual, predicted, total } = marginsOf(confusion);
  const right = sum(confusion.map((counts, label) => counts[label]));
  const byChance = sum(actual.map((count, label) => count * predicted[label])) / total;
  return {
    accuracy: (100 * right) / total,
    "balanced-accuracy": mean(recallOf(confusion).filter((recall) => recall !== null)),
    // With a single class, chance alone gets every row right.
    kappa: byChance === total ? 0 : (right - byChance) / (total - byChance),
  };
}
