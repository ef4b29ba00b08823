import { FileUp, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { DEFAULT_FOLDS } from "../../lib/evaluation/folds.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { ask } from "../../workers/client.ts";
import type { Validation } from "../../workers/source.ts";
import { useData } from "../data/data-store.ts";
import { testSourceOf } from "../data/importing.ts";
import { changeValidation, select, usePipeline } from "../pipeline/pipeline-store.ts";
import { MeasureField } from "../results/measure-field.tsx";
import { TieFields } from "../results/tie-fields.tsx";
import { Button, IconButton } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { CommitInput, Field, Select } from "../ui/fields.tsx";
import { chooseFiles } from "../ui/files.ts";
import { Pane, Part } from "./pane.tsx";

const FOLD_COUNTS = [2, 3, 5, 10, 20];
const REPEAT_COUNTS = [1, 2, 3, 5, 10];

export function EvaluationInspector({ summary }: { summary: DatasetSummary }): ReactNode {
  const { givenFolds } = summary;
  const validation = usePipeline((state) => state.validation);
  const seed = usePipeline((state) => state.seed);
  const [error, setError] = useState<string | null>(null);
  const { folds, repeats, test } = validation;

  function change(part: Partial<Validation>): void {
    changeValidation(part);
    setError(null);
  }

  async function chooseTestFile(files: File[]): Promise<void> {
    try {
      const source = await testSourceOf(files, useData.getState().open?.source);
      await ask("summarize", source);
      change({ test: source });
    } catch (cause) {
      setError(messageOf(cause));
    }
  }

  function setSeed(text: string): void {
    const sound = /^-?\d{1,15}$/.test(text.trim());
    if (sound) usePipeline.setState({ seed: Number(text) });
    setError(sound ? null : `The seed must be a whole number, not ${JSON.stringify(text)}.`);
  }

  const counts = (usual: number[], current: number): number[] =>
    [...new Set([...usual, current])].sort((a, b) => a - b);
  const foldOptions = [
    ...(givenFolds > 0 ? [{ value: null, label: `The file's own ${givenFolds}` }] : []),
    ...counts(FOLD_COUNTS, folds ?? DEFAULT_FOLDS).map((value) => ({ value, label: String(value) })),
  ];
  return (
    <Pane title="Evaluation" onClose={() => select(null)}>
      <p>
        Each fold is tested once, on a pipeline fitted to the other folds alone. The plot and the download show it
        fitted on all rows.
      </p>
      {error && <Callout tone="danger">{error}</Callout>}
      <Field label="Folds" hint="The rows are cut into this many parts, and each part is the test once.">
        {(attributes) => (
          <Select<number | null>
            {...attributes}
            disabled={test !== null}
            value={folds ?? (givenFolds > 0 && repeats === 1 ? null : DEFAULT_FOLDS)}
            options={foldOptions}
            onChange={(next) => change(next === null ? { folds: null, repeats: 1 } : { folds: next })}
          />
        )}
      </Field>
      <Field label="Repeats" hint="Draws the folds afresh this many times, for a steadier mean.">
        {(attributes) => (
          <Select
            {...attributes}
            disabled={test !== null}
            value={repeats}
            options={counts(REPEAT_COUNTS, repeats).map((value) => ({ value, label: String(value) }))}
            onChange={(next) => change({ repeats: next })}
          />
        )}
      </Field>
      <TieFields ties={validation} columns={summary.tieColumns} disabled={test !== null} onChange={change} />
      {summary.classes.length + summary.targets.length > 0 && (
        <MeasureField measure={validation.measure} data={summary} onChange={(measure) => change({ measure })} />
      )}
      <Field label="Seed" hint="Every random choice follows from it.">
        {(attributes) => <CommitInput {...attributes} inputMode="numeric" value={String(seed)} onCommit={setSeed} />}
      </Field>
      <Part title="In place of folds">
        {test ? (
          <Callout action={<IconButton label="Go back to folds" icon={X} onClick={() => change({ test: null })} />}>
            Tested on {test.name}
          </Callout>
        ) : (
          <Button icon={FileUp} onClick={() => chooseFiles(chooseTestFile)}>
            Test on a separate file
          </Button>
        )}
      </Part>
    </Pane>
  );
}
