import type { FinishedResult } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import type { Result } from "./run-store.ts";

/** A result's cross-validation, taken apart. */
export interface Scorecard {
  own: FinishedResult;
  /** The same scaling and classifier on all rows and columns. */
  full: FinishedResult | undefined;
  baselines: FinishedResult[];
  /** The first is the one to judge by. */
  measures: MeasureName[];
  protocol: string;
}

export function scorecardOf({ comparison }: Result): Scorecard | null {
  const own = comparison?.results[0];
  if (!comparison || !own || own.error !== null) return null;
  const baselines = comparison.results.filter(
    (row): row is FinishedResult => row.baseline !== null && row.error === null,
  );
  const [{ measures, protocol }] = comparison.datasets;
  return { own, full: baselines.find(({ baseline }) => baseline === "full"), baselines, measures, protocol };
}

/** With its unit; a dash where it could not be taken. */
export function measureText(name: MeasureName, value: number | undefined): string {
  return value === undefined ? "–" : formatMeasure(name, value) + (MEASURES[name].percent ? "%" : "");
}

/** A drawing of scores spans at least this much, or a hundredth of a point would look like a gulf. */
export function leastSpanOf(name: MeasureName): number {
  return MEASURES[name].percent ? 3 : 0;
}
