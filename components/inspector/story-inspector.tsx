import type { ReactNode } from "react";
import type { Story } from "../../workers/api/stories.ts";
import type { RowRef } from "../../workers/source.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import { canPortray, PortraitList } from "../scene/portrait.tsx";
import { pick, titleOf, useShown } from "../scene/view-store.ts";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./inspector.module.css";
import { Facts, Pane, Part } from "./pane.tsx";
import { CardValues, recordInWords } from "./prototype-card.tsx";

export function StoryInspector({ story }: { story: Story }): ReactNode {
  const { moment, summary } = useShown();
  const { subject, label, events, related, prototype, cells, card } = story;
  const others: (RowRef & { label: number })[] = related.map((other) => ({ of: "source", ...other }));
  if (prototype !== null) others.push({ of: "output", row: prototype, label });
  const subjects = [subject, ...others.map(({ of, row }) => ({ of, row }))];
  const { value: drawn } = useAnswer("portraits", canPortray(summary) ? { ...moment, subjects } : null);
  const relation =
    subject.of === "output" ? "The nearest real rows" : prototype === null ? "Decided by" : "Stands for it";
  return (
    <Pane
      title={titleOf(subject)}
      kind={summary.classes.length > 0 && <ClassMark label={label}>{summary.classes[label] ?? "No label"}</ClassMark>}
      onClose={() => pick(null)}
    >
      {drawn && <PortraitList large range={drawn.range} portraits={drawn.portraits.slice(0, 1)} />}
      <ol aria-label="Its story" className={styles.events}>
        {events.map(({ place, text }) => (
          <li key={place}>
            <strong>{place}</strong>
            {text}
          </li>
        ))}
        {events.length === 0 && <li>No step so far has removed or changed it.</li>}
      </ol>
      {card && <p>{recordInWords(card)}</p>}
      {others.length > 0 && (
        <Part title={relation}>
          {drawn && <PortraitList range={drawn.range} portraits={drawn.portraits.slice(1)} />}
          <div className={styles.chips}>
            {others.map(({ label: otherLabel, ...other }) => (
              <button
                key={titleOf(other)}
                type="button"
                title={summary.classes[otherLabel]}
                onClick={() => pick(other)}
              >
                <ClassMark label={otherLabel}>{titleOf(other)}</ClassMark>
              </button>
            ))}
          </div>
        </Part>
      )}
      <Part title="Values">{card ? <CardValues values={card.values} /> : <Facts facts={cells} />}</Part>
    </Pane>
  );
}
