import type { ReactNode } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import type { Layer, Mark } from "../plot/layers.ts";
import styles from "./plot-panel.module.css";

const WORDS: Record<Mark, string> = { ringed: "made", solid: "kept", faint: "merged", hollow: "removed" };
const ORDER = Object.keys(WORDS);

/** What each kind of mark means, with how many there are of it. */
export function MarkKey({ layers, sized }: { layers: readonly Layer[]; sized: boolean }): ReactNode {
  return (
    <ul aria-label="Marks" className={styles.key}>
      {layers
        .toSorted((a, b) => ORDER.indexOf(a.mark) - ORDER.indexOf(b.mark))
        .map(
          ({ mark, only }) =>
            only &&
            only.length > 0 && (
              <li key={mark} data-mark={mark}>
                {formatCount(only.length)} {WORDS[mark]}
              </li>
            ),
        )}
      {sized && <li>size shows weight</li>}
    </ul>
  );
}
