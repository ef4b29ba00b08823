import { useSortable } from "@dnd-kit/sortable";
import { CSS } from "@dnd-kit/utilities";
import { Clock, GripVertical, Info, ShieldCheck, Target, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { countOf, formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type { StepReport } from "../../lib/pipeline/report.ts";
import { fittedStep, isStale, useRun } from "../results/run-store.ts";
import { useMethod } from "../shell/catalog.ts";
import { IconButton } from "../ui/button.tsx";
import { Switch } from "../ui/fields.tsx";
import { passFocusOn } from "../ui/pass-focus.ts";
import { FlowCard } from "./flow-card.tsx";
import { type EditorStep, removeStep, replaceStep } from "./pipeline-store.ts";
import styles from "./step-card.module.css";
import { pipelineText } from "./step-text.ts";

/** A step that is expected to take this long says so before it starts. */
export const SLOW_SECONDS = 2;

export const ADD_STEP_ID = "add-step";

export function StepCard({ entry: { key, step }, index }: { entry: EditorStep; index: number }): ReactNode {
  const method = useMethod(step.method);
  const isClassifier = method?.family === "classifier";
  const sortable = useSortable({ id: key, disabled: { draggable: isClassifier, droppable: isClassifier } });
  const report = useRun((state) => (isStale(state) ? undefined : fittedStep(state.result, key)?.report));
  const estimate = useRun(({ forecast }) => forecast?.steps.find((candidate) => candidate.index === index));
  const failed = useRun(({ status }) => status.kind === "failed" && status.step === index);
  const { enabled = true, ...switchedOn } = step;
  const { certificate, notices = [] } = report ?? {};

  const handle = (
    <button
      ref={sortable.setActivatorNodeRef}
      type="button"
      aria-label={`Move ${step.method}`}
      className={styles.handle}
      {...sortable.attributes}
      {...sortable.listeners}
    >
      <GripVertical />
    </button>
  );
  return (
    <li
      ref={sortable.setNodeRef}
      className={sortable.isDragging ? styles.dragged : undefined}
      style={{
        transform: CSS.Translate.toString(sortable.transform && { ...sortable.transform, x: 0 }),
        transition: sortable.transition,
      }}
    >
      <FlowCard
        selection={key}
        state={failed ? "failed" : enabled ? undefined : "off"}
        lead={isClassifier ? <Target /> : handle}
        title={method?.title ?? step.method}
        controls={
          <>
            <Switch
              aria-label={`Use ${step.method}`}
              checked={enabled}
              onChange={(on) => replaceStep(key, on ? switchedOn : { ...step, enabled: false })}
            />
            <IconButton
              label={`Remove ${step.method}`}
              icon={X}
              onClick={(event) => {
                passFocusOn(event, document.getElementById(ADD_STEP_ID));
                removeStep(key);
              }}
            />
          </>
        }
      >
        <code className={styles.text}>{pipelineText([switchedOn])}</code>
        <span className={styles.facts}>
          {!enabled && "Switched off"}
          {failed && "Failed"}
          {report && (isClassifier ? `On ${countOf(report.rowsIn, "row")}` : <Sizes report={report} />)}
          {enabled && !report && !failed && estimate && estimate.seconds >= SLOW_SECONDS && (
            <>
              <Clock /> About {formatSeconds(estimate.seconds)} a fit
            </>
          )}
          {!report && estimate?.warning && (
            <TriangleAlert role="img" aria-label="Has a warning" className={styles.warning} />
          )}
          {notices.length > 0 && (
            <Info role="img" aria-label={countOf(notices.length, "notice")} className={styles.warning} />
          )}
          {certificate?.holds && !certificate.voidedBy && (
            <ShieldCheck role="img" aria-label="Guarantee holds" className={styles.good} />
          )}
        </span>
        {report && !isClassifier && (
          <span className={styles.share}>
            <span
              style={{ width: `${(100 * report.rowsOut * report.featuresOut) / (report.rowsIn * report.featuresIn)}%` }}
            />
          </span>
        )}
      </FlowCard>
    </li>
  );
}

function Sizes({ report: { rowsIn, rowsOut, featuresIn, featuresOut } }: { report: StepReport }): ReactNode {
  const change = (from: number, to: number): ReactNode => (from === to ? formatCount(to) : <b>{formatCount(to)}</b>);
  return (
    <span title="Rows × columns, in and out">
      {formatCount(rowsIn)} × {formatCount(featuresIn)} → {change(rowsIn, rowsOut)} × {change(featuresIn, featuresOut)}
    </span>
  );
}
