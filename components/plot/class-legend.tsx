import type { ReactNode } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import type { Legend } from "../../workers/scene.ts";
import styles from "./class-legend.module.css";
import { ClassMark } from "./class-mark.tsx";

interface ClassLegendProps {
  legend: Legend;
  isolated: number | null;
  onIsolate(label: number | null): void;
}

/** As many as have a symbol of their own. */
export const MOST_CLASSES_LISTED = 49;

/** Each entry is a button that shows its class alone. */
export function ClassLegend({ legend: { names, palette }, isolated, onIsolate }: ClassLegendProps): ReactNode {
  return (
    <ul aria-label="Legend" className={styles.legend}>
      {names.slice(0, MOST_CLASSES_LISTED).map((name, label) => (
        <li key={name}>
          <button
            type="button"
            title={`Show only ${name}`}
            aria-pressed={isolated === label}
            onClick={() => onIsolate(isolated === label ? null : label)}
          >
            <ClassMark label={label} palette={palette}>
              {name}
            </ClassMark>
          </button>
        </li>
      ))}
      {names.length > MOST_CLASSES_LISTED && (
        <li className="muted">and {formatCount(names.length - MOST_CLASSES_LISTED)} more</li>
      )}
    </ul>
  );
}
