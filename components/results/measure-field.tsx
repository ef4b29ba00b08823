import type { ReactNode } from "react";
import { MEASURES, type MeasureName, scoresAnswers } from "../../lib/evaluation/measures.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { Field, Select } from "../ui/fields.tsx";
import { MEANINGS, measurePhrase, measureTitle } from "./measure-words.ts";

interface MeasureFieldProps {
  /** Undefined for the usual one. */
  measure: MeasureName | undefined;
  /** With it, the list has only the measures of a model's answers on this data. */
  data?: Pick<DatasetSummary, "classes">;
  onChange(measure: MeasureName | undefined): void;
}

export function MeasureField({ measure, data, onChange }: MeasureFieldProps): ReactNode {
  const needs = data?.classes.length ? "classes" : "targets";
  const usual = data && (needs === "classes" ? "accuracy" : "r2");
  const names = (Object.keys(MEASURES) as MeasureName[]).filter(
    (name) => !data || name === measure || (scoresAnswers(name) && MEASURES[name].needs === needs),
  );
  const options = names.map((value) => ({ value, label: measureTitle(value) }));
  return (
    <Field label="Judge by" hint={measure && MEANINGS[measure]}>
      {(attributes) => (
        <Select<MeasureName | undefined>
          {...attributes}
          value={measure}
          options={[
            { value: undefined, label: usual ? `Automatic: ${measurePhrase(usual)}` : "Accuracy, or relative error" },
            ...options,
          ]}
          onChange={onChange}
        />
      )}
    </Field>
  );
}
