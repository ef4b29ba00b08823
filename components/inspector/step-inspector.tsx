import type { ReactNode } from "react";
import { formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { type EditorStep, select } from "../pipeline/pipeline-store.ts";
import { SLOW_SECONDS } from "../pipeline/step-card.tsx";
import { NoticeList } from "../results/notice-list.tsx";
import { fittedStep, isStale, useRun } from "../results/run-store.ts";
import { FAMILY_WORDS, useMethod } from "../shell/catalog.ts";
import { Callout } from "../ui/callout.tsx";
import { formatNumber } from "../ui/format.ts";
import { CertificateNote } from "./certificate-note.tsx";
import { ClassBars } from "./class-bars.tsx";
import styles from "./inspector.module.css";
import { Facts, Pane, Part } from "./pane.tsx";
import { ParamsForm } from "./params-form.tsx";
import { remedyFor } from "./remedies.ts";
import { WeightBars } from "./weight-bars.tsx";

export function StepInspector({
  entry,
  index,
  summary,
}: {
  entry: EditorStep;
  index: number;
  summary: DatasetSummary;
}): ReactNode {
  const method = useMethod(entry.step.method);
  const result = useRun((state) => (isStale(state) ? null : state.result));
  const estimate = useRun(({ forecast }) => forecast?.steps.find((step) => step.index === index));
  if (!method) return null;
  const { report, classCounts } = fittedStep(result, entry.key) ?? {};
  const before = result?.fit.steps.findLast((step) => step.index < index)?.classCounts ?? summary.classCounts;
  return (
    <Pane
      title={method.title}
      kind={`Step ${index + 1} · ${FAMILY_WORDS[method.family].title}`}
      onClose={() => select(null)}
    >
      <p>{method.summary}</p>
      {/* Above all that comes and goes with a run, so that a slider stays under the pointer. */}
      {method.params.length > 0 && (
        <Part title="Parameters">
          <ParamsForm
            entry={entry}
            params={method.params}
            classes={summary.classes}
            size={method.changes.rows ? summary.rows : summary.features.length}
          />
        </Part>
      )}
      {report && <CertificateNote report={report} />}
      {report && (
        <NoticeList
          noticed={report.noticed.map(({ step: _, ...notice }) => notice)}
          offerFor={(notice) => remedyFor(notice, index)}
        />
      )}
      {!report && estimate?.warning && <Callout tone="warning">{estimate.warning}</Callout>}
      {!report && estimate && estimate.seconds >= SLOW_SECONDS && (
        <Callout>One fit may take about {formatSeconds(estimate.seconds)} on this data.</Callout>
      )}
      {result && method.changes.columns === "learned" && <WeightBars weights={result.fit.columnWeights} />}
      {classCounts && <ClassBars classes={summary.classes} before={before} after={classCounts} />}
      {report && (
        <Part title="Fitted on all rows">
          <Facts
            facts={[
              ["Time", formatSeconds(report.seconds)],
              ["Distances", formatCount(report.distances)],
              ...Object.entries(report.figures ?? {}).map(
                ([name, value]) => [inWords(name), formatNumber(value)] as const,
              ),
            ]}
          />
        </Part>
      )}
      <Part title="About">
        {method.guarantee && <p>{method.guarantee}</p>}
        <p>{method.cost}</p>
        <p className={`muted ${styles.small}`}>{method.citation}</p>
      </Part>
    </Pane>
  );
}

/** "Max distance" for "maxDistance". */
function inWords(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}
