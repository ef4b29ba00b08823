import type { ReactNode } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { AutoSummary } from "../../lib/jobs/auto/summary.ts";
import { changeValidation } from "../pipeline/pipeline-store.ts";
import { measurePhrase } from "../results/measure-words.ts";
import { NoticeList } from "../results/notice-list.tsx";
import { measureText } from "../results/scorecard.ts";
import { Callout } from "../ui/callout.tsx";
import { Figures } from "../ui/figures.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import styles from "./search.module.css";

/** A class that even all rows give up, or a test on too few rows, is no fault of the search, but no cause for green. */
export function isPraised({ goalMet, noticed }: AutoSummary): boolean {
  return goalMet && !noticed.some(({ kind }) => kind === "class-given-up" || kind === "goal-untested");
}

function titleOf({ goalMet, noticed }: AutoSummary): string {
  const has = (kind: string): boolean => noticed.some((notice) => notice.kind === kind);
  if (goalMet) return has("goal-untested") ? "Within the goal, but too few rows confirm it" : "The goal is met";
  return has("goal-unconfirmed") ? "The held-out rows do not confirm the goal" : "The goal is not met. The nearest is";
}

export function Winner({ summary, features }: { summary: AutoSummary; features: number }): ReactNode {
  const { pipeline, rowsIn, rowsOut, reduction, keptFeatures, heldOutRows, reason, noticed } = summary;
  const { measure, score, fullScore, guessScore, fullPipeline, loss } = summary;
  return (
    <section aria-label="Outcome" className={styles.form}>
      <div role="status">
        <Callout tone={isPraised(summary) ? "good" : "warning"} title={titleOf(summary)}>
          <code className={styles.pipeline}>{pipeline}</code>
          <p>{reason}</p>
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
            title: `Held-out ${measurePhrase(measure)}`,
            value: measureText(measure, score),
            note: `on ${countOf(heldOutRows, "unseen row")}`,
          },
          {
            title: "Against all rows",
            value: formatDifference(-loss),
            note: `points, from ${measureText(measure, fullScore)} for ${fullPipeline}`,
          },
          ...(guessScore === null
            ? []
            : [{ title: "Guessing", value: measureText(measure, guessScore), note: "on the same rows" }]),
        ]}
      />
      <NoticeList noticed={noticed} onSettings={changeValidation} />
    </section>
  );
}
