import type { ReactNode } from "react";
import styles from "./glossary.module.css";

export interface Term {
  title: string;
  hint?: string;
}

/** What a table's headings mean, for those who cannot hover over them. */
export function Glossary({ terms }: { terms: readonly Term[] }): ReactNode {
  return (
    <details className={styles.glossary}>
      <summary>What the columns mean</summary>
      <dl>
        {terms.map(
          ({ title, hint }) =>
            hint && (
              <div key={title}>
                <dt>{title}</dt> <dd>{hint}</dd>
              </div>
            ),
        )}
      </dl>
    </details>
  );
}
