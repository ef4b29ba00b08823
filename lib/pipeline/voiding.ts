import type { StepReport } from "./report.ts";
import { type ResolvedStep, ruleOf } from "./resolve.ts";
import type { Stage } from "./run-step.ts";

/** Names, in each certificate, the first later step after which it no longer covers the final result. */
export function markVoided(reports: StepReport[], stages: Stage[], classifier: ResolvedStep | null): StepReport[] {
  return reports.map((report, place) => {
    const { certificate } = report;
    if (!certificate || place >= stages.length) return report;
    const changing = stages.find((stage, later) => later > place && changesData(stages[later - 1], stage));
    const sameRule =
      certificate.k === undefined ||
      (classifier && ruleOf(classifier) === "k-nearest" && classifier.params.k === certificate.k);
    const voidedBy = changing?.report.method ?? (sameRule ? undefined : classifier?.method);
    return voidedBy ? { ...report, certificate: { ...certificate, voidedBy } } : report;
  });
}

function changesData({ output: before }: Stage, { output: after }: Stage): boolean {
  return before.cols !== after.cols || !equal(before.values, after.values) || !equal(before.labels, after.labels);
}

function equal(a: Float64Array | Int32Array, b: Float64Array | Int32Array): boolean {
  return a === b || (a.length === b.length && a.every((value, at) => value === b[at]));
}
