import { type ReactNode, useState } from "react";
import { Callout } from "../ui/callout.tsx";
import { Field, TextArea } from "../ui/fields.tsx";
import { textOf, usePipeline } from "./pipeline-store.ts";
import { proposePipeline } from "./propose.ts";

interface Draft {
  text: string;
  /** The pipeline that was being edited. When that changes, the draft is over. */
  of: string;
  error: string | null;
}

export function PipelineText(): ReactNode {
  const text = usePipeline(({ entries }) => textOf(entries));
  const [lastDraft, setDraft] = useState<Draft | null>(null);
  if (lastDraft && lastDraft.of !== text) setDraft(null);
  const draft = lastDraft?.of === text ? lastDraft : null;

  async function apply(): Promise<void> {
    if (!draft || draft.error) return;
    const error = await proposePipeline(draft.text);
    setDraft((now) => (now !== draft ? now : error ? { ...draft, error } : null));
  }

  return (
    <>
      <Field label="Pipeline as text" hint={draft && !draft.error && "Enter applies it, Escape takes it back."}>
        {(attributes) => (
          <TextArea
            {...attributes}
            rows={2}
            placeholder="enn k=3 | rhc | knn"
            autoCapitalize="off"
            aria-invalid={Boolean(draft?.error)}
            value={draft?.text ?? text}
            onChange={(event) => setDraft({ text: event.target.value, of: text, error: null })}
            onBlur={apply}
            onKeyDown={(event) => {
              if (event.key === "Escape") setDraft(null);
              if (event.key !== "Enter") return;
              event.preventDefault();
              void apply();
            }}
          />
        )}
      </Field>
      {draft?.error && <Callout tone="danger">{draft.error}</Callout>}
    </>
  );
}
