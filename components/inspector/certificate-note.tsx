import type { ReactNode } from "react";
import type { StepReport } from "../../lib/pipeline/report.ts";
import { Callout } from "../ui/callout.tsx";

/** What a method promised, as checked on its output. Once a later step has voided it, it is not shown as holding. */
export function CertificateNote({ report: { method, certificate } }: { report: StepReport }): ReactNode {
  if (!certificate) return null;
  const { holds, statement, voidedBy } = certificate;
  if (holds && voidedBy) {
    return (
      <Callout title="No guarantee for the final result">
        The guarantee of {method} held for its own output, but {voidedBy} comes after it and voids it.
      </Callout>
    );
  }
  return (
    <Callout
      tone={holds ? "good" : "warning"}
      title={`The guarantee of ${method} ${holds ? "holds" : "does not hold"}`}
    >
      {statement}
    </Callout>
  );
}
