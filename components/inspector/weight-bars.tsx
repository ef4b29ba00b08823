import type { ReactNode } from "react";
import { sum } from "../../lib/base/summaries.ts";
import { countOf } from "../../lib/base/wording.ts";
import type { ColumnWeight } from "../../workers/column-weights.ts";
import { formatPercent } from "../ui/format.ts";
import { Stack } from "../ui/layout.tsx";
import styles from "./inspector.module.css";
import { Part } from "./pane.tsx";

const FIRST_SHOWN = 6;
const MOST_LISTED = 100;

/** What each source column counts for in a learned space. */
export function WeightBars({ weights }: { weights: readonly ColumnWeight[] }): ReactNode {
  if (weights.length === 0) return null;
  const rest = weights.slice(FIRST_SHOWN);
  const bars = (label: string, listed: readonly ColumnWeight[]): ReactNode => (
    <ul aria-label={label} className={styles.bars}>
      {listed.map(({ name, share }) => (
        <li key={name}>
          <span>{name}</span>
          <b>{formatPercent(share, 1)}</b>
          <span className={styles.weight} style={{ width: `${(100 * share) / (weights[0].share || 1)}%` }} />
        </li>
      ))}
    </ul>
  );
  return (
    <Part title="What the model goes by">
      {bars("Column weights", weights.slice(0, FIRST_SHOWN))}
      {rest.length > 0 && (
        <details className={styles.more}>
          <summary>
            {countOf(rest.length, "more column")}, together {formatPercent(sum(rest.map(({ share }) => share)), 1)}
          </summary>
          <Stack>{bars("Further column weights", rest.slice(0, MOST_LISTED))}</Stack>
        </details>
      )}
    </Part>
  );
}
