import { type ReactNode, useRef } from "react";
import { countOf } from "../../lib/base/wording.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { OpenData } from "../data/data-store.ts";
import { NOTHING, SEVERAL } from "../data/read-changes.ts";
import { setSteps, stepsOf, textOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { presetsFor } from "../pipeline/presets.ts";
import { type Option, Segmented, Select } from "../ui/fields.tsx";
import styles from "./aim-bar.module.css";
import { ANSWER_FIELD, canChooseAnswer, chooseAnswer } from "./choose-answer.ts";
import { hasAnswers, type Purpose, pipelineFor, purposeOf } from "./purposes.ts";

const MOST_LISTED = 1000;

/** The two choices that everything else follows from: what to predict, and what the small set is for. */
export function AimBar({ open, children }: { open: OpenData; children: ReactNode }): ReactNode {
  return (
    <div className={styles.bar}>
      <div className={styles.choices}>
        <AnswerChoice {...open} />
        <PurposeChoice {...open} />
      </div>
      <div className={styles.actions}>{children}</div>
    </div>
  );
}

function AnswerChoice({ source, summary }: OpenData): ReactNode {
  const { label, targets, answerColumns } = summary;
  const current = label ?? (targets.length > 1 ? SEVERAL : (targets[0] ?? NOTHING));
  // In a wide table the answer is at one end or the other.
  const listed = answerColumns.filter(
    (name, j) => name === current || j < MOST_LISTED / 2 || j >= answerColumns.length - MOST_LISTED / 2,
  );
  return (
    <div className={styles.choice}>
      <label htmlFor={ANSWER_FIELD}>Predict</label>
      <Select<string>
        id={ANSWER_FIELD}
        disabled={!canChooseAnswer(source)}
        value={current}
        options={[
          ...(current === SEVERAL ? [{ value: SEVERAL, label: countOf(targets.length, "target") }] : []),
          ...listed.map((name) => ({ value: name, label: name })),
          { value: NOTHING, label: "(nothing)" },
        ]}
        onChange={(column) => column !== SEVERAL && chooseAnswer({ source, summary }, column || null)}
      />
    </div>
  );
}

function PurposeChoice({ summary }: OpenData): ReactNode {
  const purpose = usePipeline(({ entries }) => purposeOf(stepsOf(entries)));
  /** Each choice comes back to the pipeline that it was left with, as long as the data stays. */
  const left = useRef(new Map<Purpose | null, { summary: unknown; pipeline: string }>());
  const disabled = !hasAnswers(summary);
  const options: Option<Purpose | null>[] = [
    { value: "training", label: "training a model", disabled },
    { value: "model", label: "a tiny model", disabled },
    { value: null, label: "my pipeline" },
  ];

  function choose(next: Purpose | null): void {
    left.current.set(purpose, { summary, pipeline: textOf(usePipeline.getState().entries) });
    const earlier = left.current.get(next);
    const fresh = next ? pipelineFor(next, summary) : presetsFor(summary)[0].pipeline;
    setSteps(parsePipeline(earlier?.summary === summary ? earlier.pipeline : fresh).steps);
  }

  const choice = { value: purpose, options, onChange: choose };
  return (
    <div className={styles.choice}>
      <span aria-hidden="true">For</span>
      <Segmented label="What the small set is for" {...choice} />
      <Select aria-label="What the small set is for" className={styles.narrow} {...choice} />
    </div>
  );
}
