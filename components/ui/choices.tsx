import { type ReactNode, useId } from "react";
import styles from "./choices.module.css";
import { type Option, Radio } from "./fields.tsx";

interface ChoicesProps<Value> {
  label: string;
  value: Value;
  options: readonly (Option<Value> & { detail: string })[];
  onChange(value: Value): void;
}

/** One of a few choices, each of which needs a line of explanation. */
export function Choices<Value>({ label, value, options, onChange }: ChoicesProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset aria-label={label} className={styles.choices}>
      {options.map((option) => (
        <Radio key={option.label} {...{ name, option, value, onChange }}>
          <strong>{option.label}</strong>
          <span>{option.detail}</span>
        </Radio>
      ))}
    </fieldset>
  );
}
