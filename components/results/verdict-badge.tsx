import type { ReactNode } from "react";
import type { Verdict } from "../../lib/evaluation/comparison.ts";
import styles from "./verdict-badge.module.css";

/** `named` adds what it is against, where a cell has several. */
export function VerdictBadge({ verdict, named }: { verdict: Verdict; named?: boolean }): ReactNode {
  const { against, outcome, statement } = verdict;
  return (
    <span title={statement} className={styles.verdict} data-outcome={outcome}>
      {named && `${against} `}
      {outcome}
    </span>
  );
}
