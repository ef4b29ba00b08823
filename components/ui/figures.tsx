import type { ReactNode } from "react";
import styles from "../results/headline.module.css";

/** A few large figures in a row, as in the workbench's headline. */
export function Figures({
  figures,
}: {
  figures: readonly { title: string; value: string; note: string }[];
}): ReactNode {
  return (
    <div className={styles.headline}>
      {figures.map(({ title, value, note }) => (
        <dl key={title} className={styles.figure}>
          <dt>{title}</dt>
          <dd className={styles.value}>{value}</dd>
          <dd className={styles.note}>{note}</dd>
        </dl>
      ))}
    </div>
  );
}
