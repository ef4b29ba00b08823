import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { CompareSettings } from "../../workers/api/comparisons.ts";
import type { Source } from "../../workers/source.ts";
import { queryOf } from "./link.ts";

/** Where another page links to, to open a pipeline on a data set in the workbench. */
export function workbenchAddress(
  source: Source,
  pipeline: string,
  { seed = 0, folds = null, repeats = 1, group, time, measure }: Partial<CompareSettings> = {},
): string {
  const { steps } = parsePipeline(pipeline);
  return `/?${queryOf({ source, steps, seed, validation: { folds, repeats, test: null, group, time, measure: measure ?? undefined } })}`;
}
