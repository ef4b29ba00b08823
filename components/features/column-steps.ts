import type { FittedStep } from "../../workers/api/runs.ts";
import type { Result } from "../results/run-store.ts";

/** The steps of a result that choose or make columns. */
export function columnSteps({ fit }: Result): FittedStep[] {
  return fit.steps.filter(
    ({ report }) =>
      report.ranking || (report.scores && report.rowsOut === report.rowsIn) || report.featuresOut < report.featuresIn,
  );
}
