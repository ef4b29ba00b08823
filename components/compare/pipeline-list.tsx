import { ChevronDown, Layers, Plus, SlidersHorizontal, Workflow, X } from "lucide-react";
import { type ReactNode, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Family } from "../../lib/methods/method.ts";
import { textOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { FAMILY_WORDS } from "../shell/catalog.ts";
import { IconButton } from "../ui/button.tsx";
import { Checkbox, TextInput } from "../ui/fields.tsx";
import { Row, Stack } from "../ui/layout.tsx";
import { Menu } from "../ui/menu.tsx";
import { passFocusOn } from "../ui/pass-focus.ts";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./compare.module.css";
import { changeSetup } from "./compare-store.ts";
import type { Setup } from "./stored-comparison.ts";
import { SweepDialog } from "./sweep-dialog.tsx";

/** The pipelines of a comparison. The last line is always empty, to type a new one in. */
export function PipelineList({
  pipelines,
  family,
  scaled = false,
}: Pick<Setup, "pipelines" | "family" | "scaled">): ReactNode {
  const id = useId();
  const current = usePipeline(({ entries }) => textOf(entries));
  const [sweeping, setSweeping] = useState(false);
  const [typingAt, setTypingAt] = useState<number | null>(null);
  const { value: checks } = useAnswer("checkSweeps", pipelines);
  const scalings = new Set(checks?.flatMap((check) => ("scaling" in check ? (check.scaling ?? []) : [])));
  // The members of a family run at their defaults, unscaled.
  const areScaledUnalike = !scaled && (family ? scalings.add("") : scalings).size > 1;
  const newLine = useRef<HTMLInputElement>(null);
  const lines = [...pipelines, ""].map((text, place) => ({ text, place }));
  const add = (text: string): void => changeSetup({ pipelines: [...new Set([...pipelines, text])] });

  return (
    <Stack>
      <Row className={styles.between}>
        <h2>Pipelines</h2>
        <Menu
          variant="quiet"
          icon={Plus}
          aria-label="Add pipelines"
          items={[
            {
              label: "The workbench's pipeline",
              detail: current && <code>{current}</code>,
              icon: Workflow,
              disabled: current === "",
              onSelect: () => add(current),
            },
            {
              label: "A sweep",
              detail: "One method at several values of a parameter",
              icon: SlidersHorizontal,
              onSelect: () => setSweeping(true),
            },
            ...Object.entries(FAMILY_WORDS).map(([name, { title, purpose }]) => ({
              label: `Family: ${title}`,
              detail: purpose,
              icon: Layers,
              onSelect: () => changeSetup({ family: name as Family }),
            })),
          ]}
        >
          Add <ChevronDown />
        </Menu>
      </Row>
      <ul aria-label="Pipelines" className={styles.lines}>
        {family && (
          <li>
            <span className={styles.family}>
              <Layers /> Family: {FAMILY_WORDS[family].title}
            </span>
            <IconButton
              label="Remove the family"
              icon={X}
              onClick={(event) => {
                passFocusOn(event, newLine.current);
                changeSetup({ family: null });
              }}
            />
          </li>
        )}
        {lines.map(({ text, place }) => {
          const check = checks?.[place];
          // Half a word is no mistake yet.
          const error = check && "error" in check && typingAt !== place ? check.error : null;
          const note = error ?? (check && "count" in check && check.count > 1 && `A sweep of ${check.count} pipelines`);
          const isNew = place === pipelines.length;
          return (
            <li key={place}>
              <TextInput
                ref={isNew ? newLine : undefined}
                aria-label={isNew ? "New pipeline" : `Pipeline ${place + 1}`}
                aria-invalid={error !== null}
                aria-describedby={note ? `${id}-${place}` : undefined}
                placeholder={isNew ? "Type one: enn k=1,3,5 | rhc" : undefined}
                value={text}
                onChange={({ target }) => {
                  setTypingAt(place);
                  changeSetup({ pipelines: pipelines.toSpliced(place, 1, target.value) });
                }}
                onBlur={() => setTypingAt(null)}
                onKeyDown={({ key }) => key === "Enter" && setTypingAt(null)}
              />
              {!isNew && (
                <IconButton
                  label={`Remove pipeline ${place + 1}`}
                  icon={X}
                  onClick={() => {
                    flushSync(() => changeSetup({ pipelines: pipelines.toSpliced(place, 1) }));
                    // Any other line is followed by one that moves up under the focus.
                    if (place === pipelines.length - 1) newLine.current?.focus();
                  }}
                />
              )}
              {note && (
                <p id={`${id}-${place}`} className={error ? styles.failure : "muted"}>
                  {note}
                </p>
              )}
            </li>
          );
        })}
      </ul>
      <Checkbox
        checked={scaled}
        aria-describedby={`${id}-scaling`}
        onChange={(on) => changeSetup({ scaled: on || undefined })}
      >
        Scale the columns alike for all
      </Checkbox>
      <p id={`${id}-scaling`} className={styles.hint} data-warning={areScaledUnalike || undefined}>
        {areScaledUnalike
          ? "These pipelines scale differently, so a win may be the scaling's and not the method's."
          : "Each then starts with minmax, in place of any scaling of its own."}
      </p>
      {sweeping && <SweepDialog onAdd={add} onClose={() => setSweeping(false)} />}
    </Stack>
  );
}
