import type { BriefOptions } from "../../lib/jobs/auto/brief.ts";
import type { GoalOptions } from "../../lib/jobs/auto/goal.ts";
import type { AutoCandidate, AutoScale, AutoSummary } from "../../lib/jobs/auto/summary.ts";
import { findPipeline } from "../../lib/jobs/auto.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { load } from "../load.ts";
import type { Source, Ties } from "../source.ts";

export interface SearchGoal extends GoalOptions, BriefOptions, Ties {
  budgetSeconds?: number;
}

export interface SearchUpdate {
  candidates: AutoCandidate[];
  scale: AutoScale;
}

/** The same call as `pith auto`. Sends all candidates so far after each new one. */
export async function searchPipelines(
  { source, ...options }: SearchGoal & { source: Source; seed: number },
  { signal, onProgress, onUpdate }: Control<SearchUpdate>,
): Promise<AutoSummary> {
  const data = await load(source);
  const onCandidates = (candidates: AutoCandidate[], scale: AutoScale): void => onUpdate?.({ candidates, scale });
  return (await findPipeline(data, { ...options, executor, signal, onProgress, onCandidates })).summary;
}
