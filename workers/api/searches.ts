import type { GoalOptions } from "../../lib/jobs/auto/goal.ts";
import type { AutoCandidate, AutoSummary } from "../../lib/jobs/auto/outcome.ts";
import { findPipeline } from "../../lib/jobs/auto.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { load } from "../load.ts";
import type { Source } from "../source.ts";

export interface SearchGoal extends GoalOptions {
  budgetSeconds?: number;
}

/** The same call as `pith auto`. Sends all candidates so far after each new one. */
export async function searchPipelines(
  { source, ...options }: SearchGoal & { source: Source; seed: number },
  { signal, onProgress, onUpdate }: Control<AutoCandidate[]>,
): Promise<AutoSummary> {
  const data = await load(source);
  return (await findPipeline(data, { ...options, executor, signal, onProgress, onCandidates: onUpdate })).summary;
}
