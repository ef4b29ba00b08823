import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import type { ParamInfo } from "../../lib/methods/catalog.ts";
import type { ParamValue } from "../../lib/methods/method.ts";
import { pipelineOf } from "../../lib/pipeline/pipeline.ts";
import { parseValue } from "../../lib/pipeline/text.ts";
import { ask } from "../../workers/client.ts";
import { stopsOf } from "../pipeline/param-stops.ts";
import { type EditorStep, replaceStep, usePipeline } from "../pipeline/pipeline-store.ts";
import { paramText } from "../pipeline/step-text.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import { Callout } from "../ui/callout.tsx";
import { CommitInput, Select, Switch } from "../ui/fields.tsx";
import { Stack } from "../ui/layout.tsx";
import { Slider } from "../ui/slider.tsx";
import styles from "./inspector.module.css";

interface ParamsFormProps {
  entry: EditorStep;
  params: readonly ParamInfo[];
  classes: readonly string[];
  /** How many rows, or columns, the step chooses from. */
  size: number;
}

const SPARING = ["spare", "spareBelow"];
const MOST_CLASS_CHIPS = 60;

/** A form made from a method's parameters. A value that the method refuses is not taken. */
export function ParamsForm({ entry, params, classes, size }: ParamsFormProps): ReactNode {
  const sparing = params.filter(({ name }) => SPARING.includes(name));
  const [startsOpen] = useState(SPARING.some((name) => entry.step.params?.[name] !== undefined));
  const field = (param: ParamInfo): ReactNode => <ParamField key={param.name} {...{ entry, param, classes, size }} />;
  return (
    <Stack>
      {params.filter((param) => !sparing.includes(param)).map(field)}
      {sparing.length > 0 && classes.length > 0 && (
        <details open={startsOpen} className={styles.more}>
          <summary>Protect rare classes</summary>
          <Stack>{sparing.map(field)}</Stack>
        </details>
      )}
    </Stack>
  );
}

function ParamField({
  entry,
  param,
  classes,
  size,
}: Omit<ParamsFormProps, "params"> & { param: ParamInfo }): ReactNode {
  const id = useId();
  const [error, setError] = useState<string | null>(null);
  const { name, type, description, choices } = param;
  const given = entry.step.params?.[name];
  const value = given ?? param.default;
  const [slid, setSlid] = useState<string | null>(null);
  const placeholder = SPARING.includes(name) ? "none" : "automatic";
  const textOf = (shown: ParamValue | undefined): string => (shown === undefined ? "" : paramText(name, shown));
  const number = typeof value === "number" ? value : undefined;

  /** Undefined goes back to the default. */
  function set(next: ParamValue | undefined): void {
    const { step = entry.step } = usePipeline.getState().entries.find(({ key }) => key === entry.key) ?? {};
    const { [name]: _, ...others } = step.params ?? {};
    replaceStep(entry.key, { ...step, params: next === undefined ? others : { ...step.params, [name]: next } });
    setError(null);
  }

  async function setText(text: string): Promise<void> {
    try {
      const next = text.trim() === "" ? undefined : parseValue(text);
      const params = next === undefined ? {} : { [name]: next };
      await ask("checkPipeline", pipelineOf([{ method: entry.step.method, params }]));
      set(next);
    } catch (cause) {
      setError(messageOf(cause).replace(/^(Step 1 \(.*?\)|Pipeline, character \d+): /, ""));
    }
  }

  function stepByKey({ key }: KeyboardEvent): void {
    const change = key === "ArrowUp" ? 1 : key === "ArrowDown" ? -1 : 0;
    if (type === "integer" && change !== 0 && typeof value === "number") void setText(String(value + change));
  }

  function control(): ReactNode {
    const attributes = { id, "aria-describedby": `${id}-hint` };
    if (type === "boolean") return <Switch {...attributes} checked={value === true} onChange={set} />;
    if (choices) {
      const options = [...(param.default === undefined ? [undefined] : []), ...choices];
      return (
        <Select
          {...attributes}
          value={value}
          options={options.map((choice) => ({ value: choice, label: choice ?? "automatic" }))}
          onChange={set}
        />
      );
    }
    if (name === "spare" && classes.length <= MOST_CLASS_CHIPS) {
      return (
        <ClassPicker
          classes={classes}
          chosen={[given ?? []].flat().map(String)}
          onChange={(names) => set(names.length > 0 ? names : undefined)}
        />
      );
    }
    return (
      <CommitInput
        {...attributes}
        aria-invalid={error !== null}
        value={slid ?? textOf(value)}
        placeholder={placeholder}
        onCommit={setText}
        onKeyDown={stepByKey}
      />
    );
  }

  return (
    <div className={styles.param}>
      <label htmlFor={id}>{name}</label>
      {control()}
      {(type === "integer" || type === "number") && (
        <Slider
          label={`${name} slider`}
          stops={stopsOf(param, number, size)}
          value={number}
          textOf={(stop) => textOf(stop) || placeholder}
          onSlide={setSlid}
          onCommit={set}
        />
      )}
      <p id={`${id}-hint`} className={`muted ${styles.small}`}>
        {description}
      </p>
      {error && <Callout tone="danger">{error}</Callout>}
    </div>
  );
}

function ClassPicker({
  classes,
  chosen,
  onChange,
}: {
  classes: readonly string[];
  chosen: string[];
  onChange(names: string[]): void;
}): ReactNode {
  // A name that is no class of this data is listed too, so that it can be taken off.
  const names = [...new Set([...classes, ...chosen])];
  return (
    <fieldset aria-label="Classes to spare" className={styles.chips}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={chosen.includes(name)}
          onClick={() => onChange(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name])}
        >
          <ClassMark label={classes.indexOf(name)}>{name}</ClassMark>
        </button>
      ))}
    </fieldset>
  );
}
