import type { ReactNode } from "react";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { changeValidation, usePipeline } from "../pipeline/pipeline-store.ts";
import { MeasureField } from "../results/measure-field.tsx";
import { TieFields } from "../results/tie-fields.tsx";
import { useMethods } from "../shell/catalog.ts";
import { Choices } from "../ui/choices.tsx";
import { Field, Select, TextInput } from "../ui/fields.tsx";
import type { GoalForm } from "./goal-form.ts";
import styles from "./search.module.css";

interface GoalFieldsProps {
  form: GoalForm;
  data: DatasetSummary;
  /** What is wrong with the loss or size as typed. */
  problem: string | null;
  onChange(change: Partial<GoalForm>): void;
}

const BUDGETS = [
  { value: undefined, label: "None: a repeatable search" },
  { value: 10, label: "10 seconds" },
  { value: 30, label: "30 seconds" },
  { value: 60, label: "1 minute" },
  { value: 300, label: "5 minutes" },
  { value: 1200, label: "20 minutes" },
];

const YARDSTICKS = { best: "The best of 1-NN, forest and boosting", knn: "1-NN, at its best scaling" } as const;

/** The measure and the folds' ties are the workbench's own, so that the winner is tested there as it was here. */
export function GoalFields({ form, data, problem, onChange }: GoalFieldsProps): ReactNode {
  const validation = usePipeline((state) => state.validation);
  const judges = useMethods().filter(({ rule }) => rule === "model");
  const isTraining = form.purpose === "training";
  const yardstick = isTraining ? form.judge : YARDSTICKS[form.against].replace(/^The/, "the");
  const hint =
    form.aim === "loss" ? `Against all rows and ${yardstick}.` : "A count such as 200, or a share such as 5%.";
  return (
    <>
      <Choices<GoalForm["purpose"]>
        label="For"
        value={form.purpose}
        options={[
          { value: "model", label: "For a tiny model", detail: "Prototypes that predict by themselves" },
          { value: "training", label: "For training a model", detail: "Real rows to train your own on" },
        ]}
        onChange={(purpose) => onChange({ purpose })}
      />
      {isTraining && (
        <Field label="Model to train">
          {(attributes) => (
            <Select
              {...attributes}
              value={form.judge}
              options={judges.map(({ id, title }) => ({ value: id, label: title }))}
              onChange={(judge) => onChange({ judge })}
            />
          )}
        </Field>
      )}
      <Choices<GoalForm["aim"]>
        label="Goal"
        value={form.aim}
        options={[
          { value: "loss", label: "As small as possible", detail: "For the score that you can spare" },
          { value: "size", label: "As good as possible", detail: "Within a size that you set" },
        ]}
        onChange={(aim) => onChange({ aim })}
      />
      <Field label={form.aim === "loss" ? "Points to lose, at most" : "Rows to keep, at most"} hint={problem ?? hint}>
        {(attributes) => (
          <TextInput
            {...attributes}
            data-autofocus
            aria-invalid={problem !== null}
            value={form[form.aim]}
            onChange={({ target }) => onChange({ [form.aim]: target.value })}
          />
        )}
      </Field>
      <details open={Boolean(validation.group || validation.time || validation.measure) || undefined}>
        <summary>More settings</summary>
        <div className={styles.more}>
          <MeasureField
            measure={validation.measure}
            data={data}
            onChange={(measure) => changeValidation({ measure })}
          />
          {!isTraining && (
            <Field label="Measure the loss against">
              {(attributes) => (
                <Select<GoalForm["against"]>
                  {...attributes}
                  value={form.against}
                  options={(["best", "knn"] as const).map((value) => ({ value, label: YARDSTICKS[value] }))}
                  onChange={(against) => onChange({ against })}
                />
              )}
            </Field>
          )}
          <TieFields ties={validation} columns={data.tieColumns} onChange={changeValidation} />
          <Field label="Time budget">
            {(attributes) => (
              <Select
                {...attributes}
                value={form.budgetSeconds}
                options={BUDGETS}
                onChange={(budgetSeconds) => onChange({ budgetSeconds })}
              />
            )}
          </Field>
        </div>
      </details>
      <p className="muted">A fifth of the rows is held out from the search, to test the winner.</p>
    </>
  );
}
