import type { ReactNode } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import { MOST_CLASSES_LISTED } from "../plot/class-legend.tsx";
import { ClassMark } from "../plot/class-mark.tsx";
import { classStyle } from "../plot/class-style.ts";
import styles from "./inspector.module.css";
import { Part } from "./pane.tsx";

interface ClassBarsProps {
  classes: readonly string[];
  before: readonly number[];
  after?: readonly number[];
}

export function ClassBars({ classes, before, after }: ClassBarsProps): ReactNode {
  if (classes.length === 0) return null;
  const most = before.reduce((a, b) => Math.max(a, b), 1);
  return (
    <Part title="Rows per class">
      <ul className={styles.bars}>
        {classes.slice(0, MOST_CLASSES_LISTED).map((name, label) => {
          const [from, to] = [before[label], (after ?? before)[label]];
          return (
            <li key={name}>
              <ClassMark label={label}>{name}</ClassMark>
              <span>
                {after && <span className="muted">{formatCount(from)} → </span>}
                <b className={to === 0 && from > 0 ? styles.lost : undefined}>{formatCount(to)}</b>
              </span>
              <span
                className={styles.bar}
                style={{ width: `${(100 * from) / most}%`, color: classStyle(label).colour }}
              >
                <span style={{ width: to > 0 ? `max(3px, ${Math.min(100, (100 * to) / from)}%)` : 0 }} />
              </span>
            </li>
          );
        })}
      </ul>
      {classes.length > MOST_CLASSES_LISTED && (
        <p className="muted">And {countOf(classes.length - MOST_CLASSES_LISTED, "more class", "more classes")}.</p>
      )}
    </Part>
  );
}
