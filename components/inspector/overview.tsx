import type { ReactNode } from "react";
import type { Notice } from "../../lib/base/notice.ts";
import type { StepReport } from "../../lib/pipeline/report.ts";
import type { OpenData } from "../data/data-store.ts";
import { changeValidation } from "../pipeline/pipeline-store.ts";
import { NoticeList, type Offer } from "../results/notice-list.tsx";
import { isStale, type Result, useRun } from "../results/run-store.ts";
import { scorecardOf } from "../results/scorecard.ts";
import { useMethods } from "../shell/catalog.ts";
import { SizePanel } from "../sizes/size-panel.tsx";
import { adviceOn } from "./advice.ts";
import { CertificateNote } from "./certificate-note.tsx";
import { ClassBars } from "./class-bars.tsx";
import { DataFacts } from "./data-facts.tsx";
import { Pane, Part } from "./pane.tsx";
import { remedyFor } from "./remedies.ts";
import { WeightBars } from "./weight-bars.tsx";

const MOST_NOTICES = 3;

export function Overview({ source, summary }: OpenData): ReactNode {
  const methods = useMethods();
  const request = useRun((state) => state.request);
  const result = useRun((state) => (isStale(state) ? null : state.result));
  const forecast = useRun((state) => (state.status.kind === "waiting" ? state.forecast : null));
  const warnings = (forecast?.steps ?? []).flatMap(({ index, warning }): Notice[] =>
    warning ? [{ kind: "ill-suited", level: "warning", text: `Step ${index + 1}: ${warning}` }] : [],
  );
  const noticed = [...warnings, ...(request ? adviceOn(request, result, methods) : summary.noticed)];
  // A notice about the result as a whole may name a parameter. That is the one of the last step that has it.
  const offerFor = ({ remedy, ...notice }: Notice): Offer | null => {
    const owner = result?.fit.steps.findLast(({ report }) =>
      methods.some(
        ({ id, params }) =>
          id === report.method && params.some(({ name }) => remedy?.action === "set-param" && name === remedy.param),
      ),
    );
    return remedyFor({ ...notice, remedy }, notice.step?.index ?? owner?.index);
  };
  return (
    <Pane title="Summary" kind="Select a step to tune it, or a point for its story.">
      <SizePanel />
      {noticed.length > 0 && (
        <Part title="Notices">
          <NoticeList noticed={noticed} most={MOST_NOTICES} onSettings={changeValidation} offerFor={offerFor} />
        </Part>
      )}
      {result?.fit.steps.map(({ index, report }) => (
        <CertificateNote key={index} report={report.certificate ? report : (testedReport(result, index) ?? report)} />
      ))}
      {result && <WeightBars weights={result.fit.columnWeights} />}
      <ClassBars classes={summary.classes} before={summary.classCounts} after={result?.fit.classCounts} />
      {source.kind === "files" && (
        <Part title="Read from the file">
          <DataFacts source={source} summary={summary} />
        </Part>
      )}
    </Pane>
  );
}

/** A classifier's promise is about its answers, so it is checked on the folds. A fold where it failed comes first. */
function testedReport(result: Result, index: number): StepReport | undefined {
  const place = result.fit.steps.findIndex((step) => step.index === index);
  const reports = scorecardOf(result)?.own.folds.map(({ steps }) => steps[place]) ?? [];
  return reports.find(({ certificate }) => certificate?.holds === false) ?? reports[0];
}
