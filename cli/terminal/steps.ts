import { countOf, formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type { ReduceSummary } from "../../lib/jobs/reduce.ts";
import type { StepReport } from "../../lib/pipeline/report.ts";
import { tabulate } from "./text.ts";

/** A table of the steps, their certificates, and the overall result. */
export function describeReduction({ rowsIn, rowsOut, reduction, steps }: ReduceSummary): string[] {
  const rows = steps.map((step) => [
    step.method,
    change(step.rowsIn, step.rowsOut),
    change(step.featuresIn, step.featuresOut),
    formatCount(step.distances),
    formatSeconds(step.seconds),
  ]);
  return [
    ...(rows.length > 0 ? [...tabulate([["Step", "Rows", "Columns", "Distances", "Time"], ...rows], "lrrrr"), ""] : []),
    ...steps.flatMap(describeCertificate),
    `${countOf(rowsIn, "row")} -> ${formatCount(rowsOut)} (${reduction > 99.99 ? "over 99.99" : reduction.toFixed(2)}% fewer)`,
  ];
}

function change(before: number, after: number): string {
  return before === after ? formatCount(after) : `${formatCount(before)} -> ${formatCount(after)}`;
}

function describeCertificate({ method, certificate }: StepReport): string[] {
  if (!certificate) return [];
  const { guarantee, holds, statement, voidedBy } = certificate;
  const verdict = voidedBy ? `voided by ${voidedBy}` : holds ? "holds" : "DOES NOT HOLD";
  return [`${method}, ${guarantee} (${verdict}): ${statement}`];
}
