import type { ReactNode } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { AutoSummary } from "../../lib/jobs/auto/outcome.ts";
import { Callout, Notices } from "../ui/callout.tsx";
import { Figures } from "../ui/figures.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import styles from "./search.module.css";

export function Winner({ summary, features }: { summary: AutoSummary; features: number }): ReactNode {
  const { goalMet, pipeline, rowsIn, rowsOut, reduction, keptFeatures, accuracy, fullAccuracy, heldOutRows } = summary;
  return (
    <section aria-label="Outcome" className={styles.form}>
      <div role="status">
        <Callout
          tone={goalMet ? "good" : "warning"}
          title={goalMet ? "The goal is met" : "The goal is not met. The nearest is"}
        >
          <code className={styles.pipeline}>{pipeline}</code>
        </Callout>
      </div>
      <Figures
        figures={[
          {
            title: "Rows",
            value: formatCount(rowsOut),
            note: `of ${formatCount(rowsIn)}: ${formatPercent(reduction, 1)} fewer`,
          },
          { title: "Columns", value: formatCount(keptFeatures.length), note: `of ${formatCount(features)}` },
          {
            title: "Held-out accuracy",
            value: formatPercent(accuracy),
            note: `on ${countOf(heldOutRows, "unseen row")}`,
          },
          {
            title: "Against all rows",
            value: formatDifference(accuracy - fullAccuracy),
            note: `points, from ${formatPercent(fullAccuracy)}`,
          },
        ]}
      />
      <Notices notices={summary.notices} />
    </section>
  );
}
