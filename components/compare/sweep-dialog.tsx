import { type ReactNode, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { ParamInfo } from "../../lib/methods/catalog.ts";
import { stepsOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { pipelineText } from "../pipeline/step-text.ts";
import { useMethods } from "../shell/catalog.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox, Field, Select, TextInput } from "../ui/fields.tsx";
import { useAnswer } from "../ui/use-answer.ts";

const canSweep = ({ type }: ParamInfo): boolean => type !== "list";

export function SweepDialog({ onAdd, onClose }: { onAdd(text: string): void; onClose(): void }): ReactNode {
  const steps = stepsOf(usePipeline((state) => state.entries)).filter(({ enabled }) => enabled !== false);
  const methods = useMethods().filter(({ params }) => params.some((param) => !param.name.startsWith("spare")));
  const [choice, setChoice] = useState<{ method: string; param?: string; values?: string }>({
    method: steps.find((step) => methods.some(({ id }) => id === step.method))?.method ?? "enn",
  });
  const [inPipeline, setInPipeline] = useState(true);
  const params = methods.find(({ id }) => id === choice.method)?.params.filter(canSweep) ?? [];
  const param = params.find(({ name }) => name === choice.param) ?? params[0];
  const values = choice.values ?? usualValues(param);

  const place = steps.findIndex(({ method }) => method === choice.method);
  const around = place >= 0 && inPipeline ? steps : [{ method: choice.method }];
  const text = around
    .map((step, at) => {
      if (around.length > 1 && at !== place) return pipelineText([step]);
      const { [param.name]: _, ...others } = step.params ?? {};
      return `${pipelineText([{ ...step, params: others }])} ${param.name}=${values.trim().replace(/[\s,]+/g, ",")}`;
    })
    .join(" | ");
  const { value: checks, pending } = useAnswer("checkSweeps", [text]);
  const check = checks?.[0];
  const count = check && "count" in check ? check.count : 0;

  function add(): void {
    onAdd(text);
    onClose();
  }

  return (
    <Dialog
      title="Sweep a parameter"
      onClose={onClose}
      actions={
        <Button variant="primary" disabled={pending || count === 0} onClick={add}>
          Add {count > 0 && countOf(count, "pipeline")}
        </Button>
      }
    >
      <Field label="Method">
        {(attributes) => (
          <Select
            {...attributes}
            data-autofocus
            value={choice.method}
            options={methods.map(({ id, title }) => ({ value: id, label: `${id}: ${title}` }))}
            onChange={(method) => setChoice({ method })}
          />
        )}
      </Field>
      <Field label="Parameter" hint={param.description}>
        {(attributes) => (
          <Select
            {...attributes}
            value={param.name}
            options={params.map(({ name }) => ({ value: name, label: name }))}
            onChange={(name) => setChoice({ method: choice.method, param: name })}
          />
        )}
      </Field>
      <Field label="Values" hint="With commas between them.">
        {(attributes) => (
          <TextInput
            {...attributes}
            value={values}
            onChange={({ target }) => setChoice({ ...choice, values: target.value })}
          />
        )}
      </Field>
      {place >= 0 && steps.length > 1 && (
        <Checkbox checked={inPipeline} onChange={setInPipeline}>
          With the other steps of the workbench's pipeline
        </Checkbox>
      )}
      <Callout tone={check && "error" in check ? "warning" : "info"}>
        {check && "error" in check ? check.error : <code>{text}</code>}
      </Callout>
    </Dialog>
  );
}

function usualValues({ name, type, choices, default: usual, min = -Infinity, max = Infinity }: ParamInfo): string {
  if (type === "boolean") return "true, false";
  if (choices) return choices.join(", ");
  if (name === "keep") return "2%, 5%, 10%, 20%";
  const middle = typeof usual === "number" && usual > 0 ? usual : type === "integer" ? 5 : 0.5;
  const round = type === "integer" ? Math.ceil : Number;
  const values =
    middle <= 5 && type === "integer" ? [1, 3, 5, 9] : [middle / 2, middle, 2 * middle].map((value) => round(value));
  return values.filter((value) => value >= min && value <= max).join(", ");
}
