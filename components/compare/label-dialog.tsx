import { type ReactNode, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { countOf } from "../../lib/base/wording.ts";
import type { ColumnRole } from "../../lib/data/table.ts";
import { ask } from "../../workers/client.ts";
import type { FileSource } from "../../workers/source.ts";
import { storeSet } from "../data/data-store.ts";
import { describePreview } from "../data/preview/describe-preview.ts";
import { NOTHING, SEVERAL, withAnswers } from "../data/read-changes.ts";
import { Button } from "../ui/button.tsx";
import { Callout } from "../ui/callout.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field, Segmented, Select } from "../ui/fields.tsx";
import { Busy } from "../ui/progress.tsx";
import { toast } from "../ui/toasts.tsx";
import { useAnswer } from "../ui/use-answer.ts";

interface LabelDialogProps {
  source: FileSource;
  onStored(): void;
  onClose(): void;
}

/** Asks what to predict in a file, starting from the guess, and stores it. */
export function LabelDialog({ source, onStored, onClose }: LabelDialogProps): ReactNode {
  const [options, setOptions] = useState(source.options);
  const draft = { ...source, options };
  const { value: preview, error: failure, pending } = useAnswer("preview", draft);
  const error = failure ?? preview?.error;
  const columns = preview?.columns ?? [];
  const having = (wanted: ColumnRole): string[] => columns.flatMap(({ name, role }) => (role === wanted ? name : []));
  const [[label = null], targets] = [having("label"), having("target")];
  const current = label ?? (targets.length > 1 ? SEVERAL : (targets[0] ?? NOTHING));
  const isNumeric = (column: string): boolean =>
    columns.some(({ name, type }) => name === column && type === "numeric");

  async function choose(column: string, asClasses?: boolean): Promise<void> {
    const isLabel =
      !isNumeric(column) || (asClasses ?? (await ask("holdsClasses", { source, column }).catch(() => true)));
    const answers = isLabel ? { label: column || null, targets: [] } : { label: null, targets: [column] };
    setOptions(withAnswers(options, { label, targets }, answers));
  }

  async function add(): Promise<void> {
    try {
      await storeSet(draft);
      onStored();
    } catch (cause) {
      toast(`${source.name} was not added. ${messageOf(cause)}`, "danger");
    }
    onClose();
  }

  return (
    <Dialog
      title={`What is to be predicted in ${source.name}?`}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Leave it out</Button>
          <Button variant="primary" disabled={pending || Boolean(error)} onClick={add}>
            Add
          </Button>
        </>
      }
    >
      {columns.length > 0 && (
        <Field label="Predict">
          {(attributes) => (
            <Select<string>
              {...attributes}
              value={current}
              options={[
                ...(current === SEVERAL ? [{ value: SEVERAL, label: countOf(targets.length, "target") }] : []),
                ...columns.map(({ name }) => ({ value: name, label: name })),
                { value: NOTHING, label: "(nothing)" },
              ]}
              onChange={(column) => column !== SEVERAL && choose(column)}
            />
          )}
        </Field>
      )}
      {isNumeric(current) && (
        <Segmented
          label="Its numbers are"
          value={label !== null}
          options={[
            { value: true, label: "Its numbers name classes" },
            { value: false, label: "They are amounts" },
          ]}
          onChange={(asClasses) => choose(current, asClasses)}
        />
      )}
      {error && <Callout tone="danger">{error}</Callout>}
      {pending ? <Busy>Reading</Busy> : preview && <p className="muted">{describePreview(preview)}</p>}
    </Dialog>
  );
}
