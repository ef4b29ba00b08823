import type { ReactNode } from "react";
import type { OpenData } from "../data/data-store.ts";
import { OpeningStatus } from "../data/opening-status.tsx";
import { Inspector } from "../inspector/inspector.tsx";
import { PipelinePanel } from "../pipeline/pipeline-panel.tsx";
import { Headline } from "../results/headline.tsx";
import { ResultTabs } from "../results/result-tabs.tsx";
import { RunButton, RunMessage, RunProgress } from "../results/run-status.tsx";
import { useRun } from "../results/run-store.ts";
import { PlotPanel } from "../scene/plot-panel.tsx";
import { ShownContext, usePicked, useShownOf } from "../scene/view-store.ts";
import { ShareActions } from "../share/share-actions.tsx";
import { ScrollArea } from "../ui/table.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { AimBar } from "./aim-bar.tsx";
import styles from "./bench.module.css";
import { useRunOnChange } from "./use-run-on-change.ts";

/** The workbench with data open: the pipeline, its result and the details. */
export function Bench(open: OpenData): ReactNode {
  useRunOnChange(open);
  const result = useRun((state) => state.result);
  const shown = useShownOf(open);
  const { picked } = usePicked();
  const { value: story } = useAnswer("story", picked && { ...shown.moment, subject: picked });
  return (
    <ShownContext value={shown}>
      <h1 className="visually-hidden">Workbench</h1>
      <AimBar open={open}>
        <RunButton />
        <ShareActions />
      </AimBar>
      <div className={styles.bench}>
        <div className={styles.pipeline}>
          <PipelinePanel summary={open.summary} />
        </div>
        <div className={styles.top}>
          <Headline summary={open.summary} />
          <div className={styles.progress}>
            <RunProgress />
          </div>
        </div>
        <div className={styles.stage}>
          <OpeningStatus />
          <RunMessage />
          <PlotPanel key={open.source.id} story={story} />
        </div>
        <ScrollArea label="Inspector" className={styles.inspector}>
          <Inspector open={open} story={story} />
        </ScrollArea>
        <div className={styles.details}>
          {result ? (
            <ResultTabs result={result} />
          ) : (
            <p className="muted">Folds, classes and rows appear here after a run.</p>
          )}
        </div>
      </div>
    </ShownContext>
  );
}
