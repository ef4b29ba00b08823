import { useEffect, useRef } from "react";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { tiedSource } from "../../workers/source.ts";
import type { OpenData } from "../data/data-store.ts";
import { setSteps, stepsOf, textOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { presetsFor } from "../pipeline/presets.ts";
import { requestRun } from "../results/run-store.ts";
import { showInAddress } from "./history.ts";
import { queryOf } from "./link.ts";

/** Also keeps the address in step, so that a reload or a bookmark comes back to this run. */
export function useRunOnChange({ source, summary }: OpenData): void {
  const entries = usePipeline((state) => (state.touched ? state.entries : null));
  const seed = usePipeline((state) => state.seed);
  const validation = usePipeline((state) => state.validation);
  const [{ pipeline: starter }] = presetsFor(summary);
  const lastStarter = useRef(starter);
  useEffect(() => {
    // A pipeline that the user has not changed gives way to one that suits a new kind of data.
    const outgrown = entries && starter !== lastStarter.current && textOf(entries) === lastStarter.current;
    lastStarter.current = starter;
    if (!entries || outgrown) return setSteps(parsePipeline(starter).steps);
    const tied = validation.test ? [] : [validation.group, validation.time];
    const features = summary.features.filter((name) => !tied.includes(name));
    const isTied = features.length < summary.features.length;
    const run = { source: isTied ? tiedSource(source, validation) : source, steps: stepsOf(entries), seed, validation };
    requestRun({ run, summary: isTied ? { ...summary, features } : summary, stepKeys: entries.map(({ key }) => key) });
    showInAddress(`?${queryOf(run)}`);
  }, [source, summary, starter, entries, seed, validation]);
}
