import type { ReactNode } from "react";
import { type Notice, setOption } from "../../lib/base/notice.ts";
import { verdictsToTell } from "../../lib/evaluation/standing.ts";
import { eventOf } from "../../lib/pipeline/notices.ts";
import type { StepReport } from "../../lib/pipeline/report.ts";
import type { OpenData } from "../data/data-store.ts";
import { changeValidation } from "../pipeline/pipeline-store.ts";
import { NoticeList } from "../results/notice-list.tsx";
import { isStale, type Result, useRun } from "../results/run-store.ts";
import { scorecardOf } from "../results/scorecard.ts";
import { Callout, Notices } from "../ui/callout.tsx";
import { CertificateNote } from "./certificate-note.tsx";
import { ClassBars } from "./class-bars.tsx";
import { DataFacts } from "./data-facts.tsx";
import { Pane, Part } from "./pane.tsx";

export function Overview({ source, summary }: OpenData): ReactNode {
  const result = useRun((state) => (isStale(state) ? null : state.result));
  const forecast = useRun((state) => (state.status.kind === "waiting" ? state.forecast : null));
  const own = result && scorecardOf(result)?.own;
  const warnings =
    forecast?.steps.flatMap(({ index, warning }) => (warning ? [`Step ${index + 1}: ${warning}`] : [])) ?? [];
  const noticed = result ? noticesOf(result) : summary.noticed;
  return (
    <Pane title="Summary" kind="Select a step to tune it, or a point for its story.">
      <Notices notices={warnings} tone="warning" />
      {own &&
        verdictsToTell(own).map(({ against, finding, outcome }) => (
          <Callout key={against} tone={outcome === "better" ? "info" : "warning"}>
            This pipeline {finding}.
          </Callout>
        ))}
      {result?.fit.steps.map(({ index, report }) => (
        <CertificateNote key={index} report={report.certificate ? report : (testedReport(result, index) ?? report)} />
      ))}
      {noticed.length > 0 && (
        <Part title="Notices">
          <NoticeList noticed={noticed} onSettings={changeValidation} />
        </Part>
      )}
      {source.kind === "files" && (
        <Part title="Read from the file">
          <DataFacts source={source} summary={summary} />
        </Part>
      )}
      <ClassBars classes={summary.classes} before={summary.classCounts} after={result?.fit.classCounts} />
    </Pane>
  );
}

/** A classifier's promise is about its answers, so it is checked on the folds. A fold where it failed comes first. */
function testedReport(result: Result, index: number): StepReport | undefined {
  const place = result.fit.steps.findIndex((step) => step.index === index);
  const reports = scorecardOf(result)?.own.folds.map(({ steps }) => steps[place]) ?? [];
  return reports.find(({ certificate }) => certificate?.holds === false) ?? reports[0];
}

/** The folds repeat the fit's events with other figures, and a verdict on the columns is shown above. */
function noticesOf({ summary, fit, comparison, run: { validation } }: Result): Notice[] {
  const first = [...summary.noticed, ...fit.noticed];
  const told = new Set(first.map(eventOf));
  const further = (comparison?.noticed ?? []).filter(
    (notice) => !told.has(eventOf(notice)) && notice.kind !== "unconvincing-columns",
  );
  const tied = summary.features.filter(
    (name) => !validation.test && (name === validation.group || name === validation.time),
  );
  const stillUsed = tied.map(
    (name): Notice => ({
      kind: "tie-column-used",
      level: "warning",
      text: `The folds do not use ${JSON.stringify(name)} as a feature, but the plot and the download still do.`,
      remedy: setOption("To leave it out there too", "ignore", [name]),
    }),
  );
  return [...first, ...stillUsed, ...further];
}
