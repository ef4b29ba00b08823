import type { MethodInfo } from "../../lib/methods/catalog.ts";
import type { Family } from "../../lib/methods/method.ts";
import type { EditorStep } from "./pipeline-store.ts";

const RANKS: Record<Family, number> = {
  prepare: 0,
  features: 1,
  editing: 2,
  sampling: 3,
  condensing: 3,
  abstraction: 3,
  classifier: 4,
};

/** Puts a new step where it usually belongs: scaling first, editing before condensing. A classifier replaces any other. */
export function placeStep(
  entries: readonly EditorStep[],
  entry: EditorStep,
  methods: readonly Pick<MethodInfo, "id" | "family">[],
): EditorStep[] {
  const rankOf = ({ step }: EditorStep): number =>
    RANKS[methods.find(({ id }) => id === step.method)?.family ?? "prepare"];
  const rank = rankOf(entry);
  if (rank === RANKS.classifier) return [...entries.filter((other) => rankOf(other) !== rank), entry];
  return entries.toSpliced(entries.findLastIndex((other) => rankOf(other) <= rank) + 1, 0, entry);
}
