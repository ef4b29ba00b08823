import type { ReactNode } from "react";
import { ClassMark } from "../plot/class-mark.tsx";
import { Callout } from "../ui/callout.tsx";
import { Stack } from "../ui/layout.tsx";
import { Busy } from "../ui/progress.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./portrait.module.css";
import { PortraitList } from "./portrait.tsx";
import { useShown } from "./view-store.ts";

export function Gallery(): ReactNode {
  const { moment, summary } = useShown();
  const { value, error } = useAnswer("portraits", moment);
  if (!value) return error ? <Callout tone="warning">{error}</Callout> : <Busy>Drawing</Busy>;
  const labels = [...new Set(value.portraits.map(({ label }) => label))];
  return (
    <Stack>
      <p className="muted">
        Rows that are left of each class, the weightiest first
        {summary.image ? "" : ", each as a line across the columns"}. Press one for its story.
      </p>
      <div className={styles.gallery}>
        {labels.map((label) => (
          <div key={label}>
            <ClassMark label={label}>{summary.classes[label] ?? "No label"}</ClassMark>
            <PortraitList
              range={value.range}
              portraits={value.portraits.filter((portrait) => portrait.label === label)}
            />
          </div>
        ))}
      </div>
    </Stack>
  );
}
