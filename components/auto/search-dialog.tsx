import { Check, Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { countOf } from "../../lib/base/wording.ts";
import type { OpenData } from "../data/data-store.ts";
import { usePipeline } from "../pipeline/pipeline-store.ts";
import { proposePipeline } from "../pipeline/propose.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Choices } from "../ui/choices.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, Select, TextInput } from "../ui/fields.tsx";
import { Stack } from "../ui/layout.tsx";
import { Busy, ProgressBar } from "../ui/progress.tsx";
import { toast } from "../ui/toasts.tsx";
import { Candidates } from "./candidates.tsx";
import { type GoalForm, readGoal, USUAL_FORM } from "./goal-form.ts";
import styles from "./search.module.css";
import { startSearch, stopSearch, useSearch } from "./search-store.ts";
import { Winner } from "./winner.tsx";

const BUDGETS = [
  { value: undefined, label: "None: a repeatable search" },
  { value: 10, label: "10 seconds" },
  { value: 30, label: "30 seconds" },
  { value: 60, label: "1 minute" },
  { value: 300, label: "5 minutes" },
  { value: 1200, label: "20 minutes" },
];

/** Outlasts the dialog, as the search does. */
const useForm = create<GoalForm>(() => USUAL_FORM);

export function SearchDialog({ source, summary: data, onClose }: OpenData & { onClose(): void }): ReactNode {
  const form = useForm();
  const { search } = useSearch();
  const seed = usePipeline((state) => state.seed);
  const goal = readGoal(form);
  const progress = search?.progress ?? null;
  const summary = search?.summary;
  const stale = summary && JSON.stringify([goal, seed]) !== JSON.stringify([search.goal, search.seed]);

  async function apply(pipeline: string): Promise<void> {
    const error = await proposePipeline(pipeline);
    if (error) return toast(error, "danger");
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
          <p className="muted">
            Tries scalings, column choices, editing, methods and sizes on {data.name}. A fifth of the rows is held out,
            to test the winner once.
          </p>
          <Choices<GoalForm["aim"]>
            label="Goal"
            value={form.aim}
            options={[
              { value: "loss", label: "As small as possible", detail: "For the accuracy that you can spare" },
              { value: "size", label: "As accurate as possible", detail: "Within a size that you set" },
            ]}
            onChange={(aim) => useForm.setState({ aim })}
          />
          <Field
            label={form.aim === "loss" ? "Points of accuracy to lose, at most" : "Rows to keep, at most"}
            hint={typeof goal === "string" ? goal : HINTS[form.aim]}
          >
            {(attributes) => (
              <TextInput
                {...attributes}
                data-autofocus
                aria-invalid={typeof goal === "string"}
                value={form[form.aim]}
                onChange={({ target }) => useForm.setState({ [form.aim]: target.value })}
              />
            )}
          </Field>
          <Field label="Time budget">
            {(attributes) => (
              <Select
                {...attributes}
                value={form.budgetSeconds}
                options={BUDGETS}
                onChange={(budgetSeconds) => useForm.setState({ budgetSeconds })}
              />
            )}
          </Field>
        </form>
        {search && (
          <Stack>
            {search.error && <Callout tone="danger">{search.error}</Callout>}
            {stale && <Callout tone="warning">Stale: this result is for an earlier goal or seed.</Callout>}
            {progress !== null && (
              <>
                <Busy>
                  {countOf(search.candidates.length, "candidate")} tried. You can close this and go on working.
                </Busy>
                <ProgressBar label="Searching" fraction={progress} />
              </>
            )}
            {progress === null && !summary && !search.error && (
              <Callout tone="warning">Stopped. No candidate has been tested on the held-out rows.</Callout>
            )}
            {summary && <Winner summary={summary} features={data.features.length} />}
            {search.candidates.length > 0 && <Candidates search={search} rows={data.rows} onApply={apply} />}
          </Stack>
        )}
      </div>
    </Dialog>
  );
}

const HINTS = {
  loss: "Against 1-NN on all rows, at its best scaling.",
  size: "A count such as 200, or a share such as 5%.",
};
