import type { ReactNode } from "react";
import type { StepReport } from "../../lib/pipeline/report.ts";
import type { OpenData } from "../data/data-store.ts";
import { outcomeOf } from "../results/outcome.ts";
import { isStale, type Result, useRun } from "../results/run-store.ts";
import { Callout, Notices } from "../ui/callout.tsx";
import { CertificateNote } from "./certificate-note.tsx";
import { ClassBars } from "./class-bars.tsx";
import { DataFacts } from "./data-facts.tsx";
import { Pane, Part } from "./pane.tsx";

export function Overview({ source, summary }: OpenData): ReactNode {
  const result = useRun((state) => (isStale(state) ? null : state.result));
  const forecast = useRun((state) => (state.status.kind === "waiting" ? state.forecast : null));
  const own = result && outcomeOf(result)?.own;
  const warnings =
    forecast?.steps.flatMap(({ index, warning }) => (warning ? [`Step ${index + 1}: ${warning}`] : [])) ?? [];
  const notices = [...summary.notices, ...(result ? noticesOf(result) : [])];
  return (
    <Pane title="Summary" kind="Select a step to tune it, or a point for its story.">
      <Notices notices={warnings} tone="warning" />
      {own?.verdicts.map(({ statement, outcome }) => (
        <Callout key={statement} tone={outcome === "better" ? "info" : "warning"}>
          {statement.replace(JSON.stringify(own?.pipeline), "This pipeline")}
        </Callout>
      ))}
      {result?.fit.steps.map(({ index, report }) => (
        <CertificateNote key={index} report={report.certificate ? report : (testedReport(result, index) ?? report)} />
      ))}
      {notices.length > 0 && (
        <Part title="Notices">
          <Notices notices={notices} />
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
  const reports = outcomeOf(result)?.own.folds.map(({ steps }) => steps[place]) ?? [];
  return reports.find(({ certificate }) => certificate?.holds === false) ?? reports[0];
}

/** The folds repeat the fit's notices with other figures. Only those of a new kind are added. */
function noticesOf(result: Result): string[] {
  const { fit, comparison } = result;
  const kindOf = (notice: string): string => notice.replace(/^.*?(?=Step \d)/, "").replace(/[\d,.]+/g, "");
  const verdicts = comparison?.results[0].verdicts.map(({ statement }) => statement) ?? [];
  const told = new Set([...fit.notices, ...verdicts].map(kindOf));
  const further = comparison?.notices.filter((notice) => !told.has(kindOf(notice)) && told.add(kindOf(notice))) ?? [];
  return [...fit.notices, ...further];
}
