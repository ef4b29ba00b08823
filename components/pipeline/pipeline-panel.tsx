import { Database, FlaskConical, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DEFAULT_FOLDS } from "../../lib/evaluation/folds.ts";
import type { MethodInfo } from "../../lib/methods/catalog.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import type { Validation } from "../../workers/source.ts";
import { SearchButton } from "../auto/search-button.tsx";
import { describeSize, sizesOf } from "../data/describe-size.ts";
import { revealPane } from "../inspector/reveal-pane.ts";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { FlowCard } from "./flow-card.tsx";
import { MethodPalette } from "./method-palette.tsx";
import styles from "./pipeline-panel.module.css";
import { newEntry, select, setEntries, usePipeline } from "./pipeline-store.ts";
import { PipelineText } from "./pipeline-text.tsx";
import { PipelineToolbar } from "./pipeline-toolbar.tsx";
import { placeStep } from "./place-step.ts";
import { ADD_STEP_ID } from "./step-card.tsx";
import { StepList } from "./step-list.tsx";

export function PipelinePanel({ summary }: { summary: DatasetSummary }): ReactNode {
  const methods = useMethods();
  const [adding, setAdding] = useState(false);
  const validation = usePipeline((state) => state.validation);
  const seed = usePipeline((state) => state.seed);

  function add({ id }: MethodInfo): void {
    const entry = newEntry({ method: id, params: {} });
    setEntries(placeStep(usePipeline.getState().entries, entry, methods));
    select(entry.key);
    setAdding(false);
    revealPane();
  }

  return (
    <section aria-label="Pipeline" className={styles.panel}>
      <PipelineToolbar summary={summary} />
      <div className={styles.flow}>
        <FlowCard selection="data" lead={<Database />} title={summary.name}>
          <span className="muted">{describeSize(sizesOf(summary))}</span>
        </FlowCard>
        <StepList />
        <Button id={ADD_STEP_ID} icon={Plus} className={styles.add} onClick={() => setAdding(true)}>
          Add step
        </Button>
        <FlowCard selection="evaluation" lead={<FlaskConical />} title="Evaluation">
          <span className="muted">
            {describeValidation(validation, summary)}, seed {seed}
          </span>
        </FlowCard>
      </div>
      <SearchButton />
      <PipelineText />
      {adding && <MethodPalette summary={summary} onPick={add} onClose={() => setAdding(false)} />}
    </section>
  );
}

function describeValidation({ folds, repeats, test, group, time }: Validation, { givenFolds }: DatasetSummary): string {
  if (test) return `Tested on ${test.name}`;
  const ties = [time, group].filter((name) => name !== undefined).join(" and ");
  if (!ties && folds === null && repeats === 1 && givenFolds > 0) return "The file's own folds";
  return `${folds ?? DEFAULT_FOLDS} folds${repeats > 1 && !time ? ` × ${repeats}` : ""}${ties && ` by ${ties}`}`;
}
