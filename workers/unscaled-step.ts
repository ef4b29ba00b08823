// No computation, so the page can import it.
import type { MethodInfo } from "../lib/methods/catalog.ts";
import { removesRows } from "../lib/methods/changes.ts";
import type { PipelineStep } from "../lib/pipeline/pipeline.ts";

/**
 * The place of the first step that measures distances in the columns' own units, or null if none does.
 * The nearest-neighbour rule that follows unnamed has the place after the last step.
 */
export function unscaledStep(steps: readonly PipelineStep[], methods: readonly MethodInfo[]): number | null {
  let endsInNeighbors = true;
  for (const [place, step] of steps.entries()) {
    const method = methods.find(({ id }) => id === step.method);
    if (!method || step.enabled === false) continue;
    const { changes, ignoresUnits, rule, meantFor } = method;
    if (changes.columns === "scaled" || changes.columns === "mixed" || changes.columns === "learned") return null;
    if (!ignoresUnits) return place;
    if (rule !== null) return null;
    if (removesRows(changes)) endsInNeighbors = meantFor === null;
  }
  return endsInNeighbors ? steps.length : null;
}
