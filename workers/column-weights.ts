import type { Dataset } from "../lib/data/dataset.ts";
import type { Stage } from "../lib/pipeline/run-step.ts";

export interface ColumnWeight {
  name: string;
  /** Of the spread in the learned space, in percent. */
  share: number;
}

/** Each source column's weight in the space that the stages learned, the largest first. Empty without such a space. */
export function columnWeights(stages: readonly Stage[]): ColumnWeight[] {
  const learner = stages.findLast(({ transforms }) => transforms.at(-1)?.kind === "learned-map");
  const features: Dataset["features"] = learner?.output.records?.features ?? [];
  const shares = new Map<string, number>();
  for (const [j, { name }] of features.entries())
    shares.set(name, (shares.get(name) ?? 0) + (learner?.report.scores?.[j] ?? 0));
  return Array.from(shares, ([name, share]) => ({ name, share })).sort((a, b) => b.share - a.share);
}
