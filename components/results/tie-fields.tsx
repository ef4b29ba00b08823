import type { ReactNode } from "react";
import type { Ties } from "../../workers/source.ts";
import { Field, Select } from "../ui/fields.tsx";

interface TieFieldsProps {
  ties: Ties;
  columns: readonly string[];
  disabled?: boolean;
  onChange(change: Ties): void;
}

/** A list of every pixel would help nobody. */
const MOST_LISTED = 300;
const COPIES = "copies";

/** Chooses the columns that folds go by. */
export function TieFields({ ties: { group, time }, columns, disabled, onChange }: TieFieldsProps): ReactNode {
  const listed = (current: string | undefined, label: (name: string) => string): { value: string; label: string }[] =>
    [...new Set([...columns.slice(0, MOST_LISTED), current ?? COPIES])]
      .filter((name) => name !== COPIES)
      .map((value) => ({ value, label: label(value) }));
  return (
    <>
      <Field label="Keep together" hint={group && "No fold tests on a group that it has trained on."}>
        {(attributes) => (
          <Select<string>
            {...attributes}
            disabled={disabled}
            value={group ?? ""}
            options={[
              { value: "", label: "Nothing: rows are independent" },
              { value: COPIES, label: "Copies of a row" },
              ...listed(group, (name) => `Rows with the same ${name}`),
            ]}
            onChange={(next) => onChange({ group: next || undefined })}
          />
        )}
      </Field>
      <Field label="Test on later" hint={time && "Each fold trains only on earlier rows."}>
        {(attributes) => (
          <Select<string>
            {...attributes}
            disabled={disabled}
            value={time ?? ""}
            options={[
              { value: "", label: "No: the order does not matter" },
              ...listed(time, (name) => `Rows, by ${name}`),
            ]}
            onChange={(next) => onChange({ time: next || undefined })}
          />
        )}
      </Field>
    </>
  );
}
