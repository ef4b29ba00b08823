import { Check, Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { countOf } from "../../lib/base/wording.ts";
import type { OpenData } from "../data/data-store.ts";
import { changeValidation, usePipeline } from "../pipeline/pipeline-store.ts";
import { proposePipeline } from "../pipeline/propose.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Stack } from "../ui/layout.tsx";
import { Busy, TimedProgress } from "../ui/progress.tsx";
import { toast } from "../ui/toasts.tsx";
import { Candidates } from "./candidates.tsx";
import { GoalFields } from "./goal-fields.tsx";
import { type GoalForm, readGoal, USUAL_FORM } from "./goal-form.ts";
import styles from "./search.module.css";
import { startSearch, stopSearch, useSearch } from "./search-store.ts";
import { Winner } from "./winner.tsx";

/** Outlasts the dialog, as the search does. */
const useForm = create<GoalForm>(() => USUAL_FORM);

export function SearchDialog({ source, summary: data, onClose }: OpenData & { onClose(): void }): ReactNode {
  const form = useForm();
  const { search } = useSearch();
  const seed = usePipeline((state) => state.seed);
  const { group, time, measure } = usePipeline((state) => state.validation);
  const aim = readGoal(form);
  const goal = typeof aim === "string" ? aim : { ...aim, group, time, measure };
  const progress = search?.progress ?? null;
  const summary = search?.summary;
  const stale = summary && JSON.stringify([goal, seed]) !== JSON.stringify([search.goal, search.seed]);

  async function apply(pipeline: string): Promise<void> {
    const error = await proposePipeline(pipeline);
    if (error) return toast(error, "danger");
    // The workbench then shows the pipeline in the measure that it was chosen by.
    const judgedBy = search?.scale?.measure;
    if (judgedBy && judgedBy !== "accuracy") changeValidation({ measure: judgedBy });
    onClose();
  }

  const actions = (
    <>
      <Button
        variant={summary || progress !== null ? "plain" : "primary"}
        icon={progress === null ? Play : Square}
        disabled={progress === null && typeof goal === "string"}
        onClick={progress === null ? start : stopSearch}
      >
        {progress !== null ? "Stop" : search ? "Search again" : "Search"}
      </Button>
      {summary && (
        <Button variant="primary" icon={Check} onClick={() => apply(summary.pipeline)}>
          {summary.goalMet ? "Use this pipeline" : "Use the nearest"}
        </Button>
      )}
    </>
  );

  function start(): void {
    if (typeof goal !== "string") void startSearch(source, goal, seed);
  }

  return (
    <Dialog title="Find the best pipeline" size={search ? "large" : "small"} onClose={onClose} actions={actions}>
      <div className={styles.layout} data-started={search !== null}>
        <form
          className={styles.form}
          onSubmit={(event) => {
            event.preventDefault();
            start();
          }}
        >
          <GoalFields {...{ form, data }} problem={typeof aim === "string" ? aim : null} onChange={useForm.setState} />
        </form>
        {search && (
          <Stack>
            {search.error && <Callout tone="danger">{search.error}</Callout>}
            {stale && <Callout tone="warning">Stale: this result is for an earlier goal or seed.</Callout>}
            {progress !== null && (
              <>
                <Busy>
                  {search.scale
                    ? `${countOf(search.candidates.length, "candidate")} tried`
                    : "Training models on all rows"}
                  . You can close this and go on working.
                </Busy>
                <TimedProgress label="Searching" fraction={progress} />
              </>
            )}
            {progress === null && !summary && !search.error && (
              <Callout tone="warning">Stopped. No candidate has been tested on the held-out rows.</Callout>
            )}
            {summary && (
              <Winner
                summary={summary}
                features={
                  data.features.filter((name) => name !== search.goal.group && name !== search.goal.time).length
                }
              />
            )}
            {search.scale && <Candidates search={search} scale={search.scale} rows={data.rows} onApply={apply} />}
          </Stack>
        )}
      </div>
    </Dialog>
  );
}
