import { type ComponentProps, type ReactNode, useId, useState } from "react";
import styles from "./fields.module.css";
import { joinClasses } from "./join-classes.ts";

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  /** Renders the control, which must take these attributes. */
  children(attributes: { id: string; "aria-describedby"?: string }): ReactNode;
}

export function Field({ label, hint, children }: FieldProps): ReactNode {
  const id = useId();
  const hintId = hint ? `${id}-hint` : undefined;
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": hintId })}
      {hint && (
        <p id={hintId} className={styles.hint}>
          {hint}
        </p>
      )}
    </div>
  );
}

export function TextInput({ className, ...rest }: ComponentProps<"input">): ReactNode {
  return <input autoComplete="off" spellCheck={false} className={joinClasses(styles.control, className)} {...rest} />;
}

export function TextArea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea spellCheck={false} className={joinClasses(styles.control, styles.area, className)} {...rest} />;
}

type CommitInputProps = Omit<ComponentProps<"input">, "value"> & { value: string; onCommit(text: string): void };

/** Text that takes effect on Enter or on leaving the field, not at each key. Escape takes the edit back. */
export function CommitInput({ value, onCommit, onKeyDown, ...rest }: CommitInputProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (): void => {
    if (draft !== null && draft !== value) onCommit(draft);
    setDraft(null);
  };
  return (
    <TextInput
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape") setDraft(null);
        if (draft === null) onKeyDown?.(event);
      }}
      {...rest}
    />
  );
}

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

interface ChoiceProps<Value> {
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
}

type SelectProps<Value> = ChoiceProps<Value> & Omit<ComponentProps<"select">, "value" | "onChange">;

export function Select<Value>({ value, options, onChange, className, ...rest }: SelectProps<Value>): ReactNode {
  return (
    <select
      className={joinClasses(styles.control, styles.select, className)}
      value={String(value)}
      onChange={(event) => onChange(options[event.target.selectedIndex].value)}
      {...rest}
    >
      {options.map((option) => (
        <option key={String(option.value)} value={String(option.value)} disabled={option.disabled}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

type RadioProps<Value> = Omit<ChoiceProps<Value>, "options"> & {
  name: string;
  option: Option<Value>;
  children: ReactNode;
};

export function Radio<Value>({ name, option, value, onChange, children }: RadioProps<Value>): ReactNode {
  return (
    <label>
      <input
        type="radio"
        name={name}
        checked={option.value === value}
        disabled={option.disabled}
        onChange={() => onChange(option.value)}
      />
      {children}
    </label>
  );
}

/** A few choices side by side. */
export function Segmented<Value>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value> & { label: string }): ReactNode {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className={styles.segmented}>
      {options.map((option) => (
        <Radio key={option.label} {...{ name, option, value, onChange }}>
          {option.label}
        </Radio>
      ))}
    </div>
  );
}

type ToggleProps = Omit<ComponentProps<"input">, "onChange"> & { checked: boolean; onChange(checked: boolean): void };

export function Checkbox({ children, onChange, ...rest }: ToggleProps): ReactNode {
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      <span>{children}</span>
    </label>
  );
}

export function Switch({ onChange, ...rest }: ToggleProps): ReactNode {
  return (
    <input
      type="checkbox"
      role="switch"
      aria-checked={rest.checked}
      className={styles.switch}
      onChange={(event) => onChange(event.target.checked)}
      {...rest}
    />
  );
}
