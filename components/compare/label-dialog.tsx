import { type ReactNode, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import type { ColumnRole } from "../../lib/data/table.ts";
import type { FileSource } from "../../workers/source.ts";
import { storeSet } from "../data/data-store.ts";
import { withAnswer } from "../data/preview/column-options.ts";
import { describePreview } from "../data/preview/describe-preview.ts";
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
  const answers = columns.filter(({ role }) => role === "label" || role === "target");
  const answer = answers.find(({ role }) => role === "label") ?? answers.at(0);

  /** From the first rows alone, so it is shown as a choice. */
  function likelyRole(place: number): ColumnRole {
    const cells = preview?.firstRows.map((row) => row[place]) ?? [];
    const areCodes = cells.every((cell) => Number.isInteger(Number(cell))) && new Set(cells).size <= cells.length / 2;
    return columns[place]?.type === "numeric" && !areCodes ? "target" : "label";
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
            <Select<number>
              {...attributes}
              value={answer ? columns.indexOf(answer) : -1}
              options={[{ value: -1, label: "Nothing" }, ...columns.map(({ name }, value) => ({ value, label: name }))]}
              onChange={(place) => setOptions(withAnswer(options, columns, columns[place], likelyRole(place)))}
            />
          )}
        </Field>
      )}
      {answer?.type === "numeric" && (
        <Segmented<ColumnRole>
          label="Its values are"
          value={answer.role}
          options={[
            { value: "label", label: "Classes" },
            { value: "target", label: "Amounts" },
          ]}
          onChange={(role) => setOptions(withAnswer(options, columns, answer, role))}
        />
      )}
      {error && <Callout tone="danger">{error}</Callout>}
      {pending ? <Busy>Reading</Busy> : preview && <p className="muted">{describePreview(preview)}</p>}
    </Dialog>
  );
}
