import { type KeyboardEvent, type ReactNode, useId } from "react";
import styles from "./tabs.module.css";

interface TabsProps {
  label: string;
  titles: readonly string[];
  current: string;
  onChange(title: string): void;
  /** The panel of the current tab. */
  children: ReactNode;
}

export function Tabs({ label, titles, current, onChange, children }: TabsProps): ReactNode {
  const id = useId();
  const place = titles.indexOf(current);

  function move(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    const next = (place + (event.key === "ArrowRight" ? 1 : titles.length - 1)) % titles.length;
    onChange(titles[next]);
    document.getElementById(`${id}-${next}`)?.focus();
  }

  return (
    <div>
      <div role="tablist" aria-label={label} className={styles.list} onKeyDown={move}>
        {titles.map((title, at) => (
          <button
            key={title}
            id={`${id}-${at}`}
            type="button"
            role="tab"
            aria-selected={at === place}
            aria-controls={id}
            tabIndex={at === place ? 0 : -1}
            onClick={() => onChange(title)}
          >
            {title}
          </button>
        ))}
      </div>
      <div id={id} role="tabpanel" aria-labelledby={`${id}-${place}`} className={styles.panel}>
        {children}
      </div>
    </div>
  );
}
