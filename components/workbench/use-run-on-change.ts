import { useEffect } from "react";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { tiedSource } from "../../workers/source.ts";
import type { OpenData } from "../data/data-store.ts";
import { setSteps, stepsOf, textOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { requestRun } from "../results/run-store.ts";
import { showInAddress } from "./history.ts";
import { queryOf } from "./link.ts";
import { pipelineToRun, purposeOf } from "./purposes.ts";

/** Whoever only states a purpose expects a result without a further press. */
const MOST_SECONDS_FOR_PURPOSE = 300;

/** Also keeps the address in step, so that a reload or a bookmark comes back to this run. */
export function useRunOnChange({ source, summary }: OpenData): void {
  const entries = usePipeline((state) => (state.touched ? state.entries : null));
  const seed = usePipeline((state) => state.seed);
  const validation = usePipeline((state) => state.validation);
  useEffect(() => {
    const text = entries && textOf(entries);
    const suited = pipelineToRun(text, summary);
    if (!entries || suited !== text) return setSteps(parsePipeline(suited).steps);
    const tied = validation.test ? [] : [validation.group, validation.time];
    const features = summary.features.filter((name) => !tied.includes(name));
    const isTied = features.length < summary.features.length;
    const run = { source: isTied ? tiedSource(source, validation) : source, steps: stepsOf(entries), seed, validation };
    const request = {
      run,
      summary: isTied ? { ...summary, features } : summary,
      stepKeys: entries.map(({ key }) => key),
    };
    requestRun(request, purposeOf(run.steps) ? MOST_SECONDS_FOR_PURPOSE : undefined);
    showInAddress(`?${queryOf(run)}`);
  }, [source, summary, entries, seed, validation]);
}
