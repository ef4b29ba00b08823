import { createContext, use, useMemo } from "react";
import { create } from "zustand";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import type { FittedStep } from "../../workers/api/runs.ts";
import type { Moment, RowRef } from "../../workers/source.ts";
import { type OpenData, useData } from "../data/data-store.ts";
import { usePipeline } from "../pipeline/pipeline-store.ts";
import { useRun } from "../results/run-store.ts";

/** The row or prototype whose story is told. The plot, the table and the inspector all follow it. */
export const usePicked = create<{ picked: RowRef | null }>(() => ({ picked: null }));

export function pick(picked: RowRef | null): void {
  usePicked.setState({ picked });
}

export function isSameRow(a: RowRef | null, b: RowRef): boolean {
  return a?.of === b.of && a.row === b.row;
}

/** People count from 1. */
export function titleOf({ of, row }: RowRef): string {
  return `${of === "source" ? "Row" : "Prototype"} ${row + 1}`;
}

// A row's number lasts as long as its data set, and a prototype's as long as its fit.
useData.subscribe(({ open }, before) => open !== before.open && pick(null));
usePipeline.subscribe(({ selection }, before) => selection !== before.selection && pick(null));
useRun.subscribe(({ result }, before) => {
  if (result?.fit !== before.result?.fit && usePicked.getState().picked?.of === "output") pick(null);
});

export interface Shown {
  moment: Moment;
  summary: DatasetSummary;
  /** The last stage that has been applied; undefined for the data as it was read. */
  last: FittedStep | undefined;
}

/** The data after the selected step of the last result or, without a result, as it was read. */
export function useShownOf(open: OpenData): Shown {
  const result = useRun((state) => state.result);
  const selection = usePipeline((state) => state.selection);
  return useMemo(() => {
    if (!result || result.run.source.id !== open.source.id) {
      return { moment: { run: { source: open.source, steps: [], seed: 0 } }, summary: open.summary, last: undefined };
    }
    const { source, steps, seed } = result.run;
    const selected = typeof selection === "number" ? result.stepKeys.indexOf(selection) : -1;
    const through = selection === "data" ? -1 : selected < 0 ? steps.length : selected;
    const stages = result.fit.steps.filter(({ index, classCounts }) => classCounts && index <= through);
    return {
      moment: { run: { source, steps, seed }, stages: stages.length },
      summary: result.summary,
      last: stages.at(-1),
    };
  }, [open, result, selection]);
}

export const ShownContext = createContext<Shown | null>(null);

export function useShown(): Shown {
  return use(ShownContext) as Shown;
}
