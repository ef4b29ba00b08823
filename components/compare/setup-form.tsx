import { Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import { DEFAULT_FOLDS } from "../../lib/evaluation/folds.ts";
import { MeasureField } from "../results/measure-field.tsx";
import { TieFields } from "../results/tie-fields.tsx";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox, CommitInput, Field, Select } from "../ui/fields.tsx";
import { Stack } from "../ui/layout.tsx";
import { toast } from "../ui/toasts.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./compare.module.css";
import { changeSetup, sourceOf } from "./compare-store.ts";
import { DataList } from "./data-list.tsx";
import { PipelineList } from "./pipeline-list.tsx";
import { cancelComparison, startComparison } from "./run-comparison.ts";
import type { Setup } from "./stored-comparison.ts";
import { TestFile } from "./test-file.tsx";

export function SetupForm({ setup, running }: { setup: Setup; running: boolean }): ReactNode {
  const { data, pipelines, family, folds, repeats, seed, measure, baselines, judges = [] } = setup;
  const models = useMethods().flatMap(({ id, rule }) => (rule === "model" ? id : []));
  // Folds can only go by a column that every data set has, so those of the first will do.
  const columns = useAnswer("summarize", (data[0] && sourceOf(data[0])) ?? null).value?.tieColumns;
  const isTestedOnFile = setup.test !== undefined;
  const lacksPipelines = family === null && pipelines.every((text) => text.trim() === "");
  const lack = data.length === 0 ? "a data set" : lacksPipelines ? "a pipeline" : null;
  const counts = (usual: number[], current: number | null): { value: number; label: string }[] =>
    [...new Set([...usual, current ?? usual[0]])].sort((a, b) => a - b).map((value) => ({ value, label: `${value}` }));

  function setJudge(id: string, on: boolean): void {
    const next = models.filter((model) => (model === id ? on : judges.includes(model)));
    changeSetup({ judges: next.length > 0 ? next : undefined });
  }

  function setSeed(text: string): void {
    if (text.trim() !== "" && Number.isSafeInteger(Number(text))) changeSetup({ seed: Number(text) });
    else toast(`The seed must be a whole number, not ${JSON.stringify(text)}.`, "danger");
  }

  return (
    <section aria-label="Settings" className={styles.setup}>
      <DataList data={data} />
      <PipelineList pipelines={pipelines} family={family} scaled={setup.scaled} />
      <Stack>
        <h2>Evaluation</h2>
        <div className={styles.three}>
          <Field label="Folds">
            {(attributes) => (
              <Select<number | null>
                {...attributes}
                disabled={isTestedOnFile}
                value={folds}
                options={[{ value: null, label: "Automatic" }, ...counts([2, 3, 5, 10, 20], folds)]}
                onChange={(next) => changeSetup({ folds: next })}
              />
            )}
          </Field>
          <Field label="Repeats">
            {(attributes) => (
              <Select
                {...attributes}
                disabled={isTestedOnFile}
                value={repeats}
                options={counts([1, 2, 3, 5, 10], repeats)}
                onChange={(next) => changeSetup({ repeats: next })}
              />
            )}
          </Field>
          <Field label="Seed">
            {(attributes) => <CommitInput {...attributes} inputMode="numeric" value={`${seed}`} onCommit={setSeed} />}
          </Field>
        </div>
        <p className={styles.hint}>
          {isTestedOnFile ? (
            "Each pipeline is fitted on all rows, and tested on the file."
          ) : (
            <>
              The rows are cut into folds, and each is the test once.
              {folds === null && ` Automatic is ${DEFAULT_FOLDS}, unless a file brings its own.`}
            </>
          )}
        </p>
        <TestFile setup={setup} />
        <TieFields ties={setup} columns={columns ?? []} disabled={isTestedOnFile} onChange={changeSetup} />
        <MeasureField measure={measure ?? undefined} onChange={(next) => changeSetup({ measure: next ?? null })} />
        <fieldset className={styles.judges}>
          <legend>Also train on each reduced set</legend>
          {models.map((id) => (
            <Checkbox key={id} checked={judges.includes(id)} onChange={(on) => setJudge(id, on)}>
              {id}
            </Checkbox>
          ))}
        </fieldset>
        <Checkbox checked={baselines} onChange={(next) => changeSetup({ baselines: next })}>
          Baselines: all rows, and random ones
        </Checkbox>
      </Stack>
      <div className={styles.start}>
        <Button
          variant={running ? "plain" : "primary"}
          icon={running ? Square : Play}
          disabled={!running && lack !== null}
          onClick={running ? cancelComparison : () => startComparison()}
        >
          {running ? "Cancel" : lack ? `Add ${lack} first` : `Compare on ${countOf(data.length, "data set")}`}
        </Button>
      </div>
    </section>
  );
}
