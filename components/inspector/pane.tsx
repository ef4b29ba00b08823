import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../ui/button.tsx";
import { Caption, Stack } from "../ui/layout.tsx";
import styles from "./inspector.module.css";

interface PaneProps {
  /** What kind of thing it is about. */
  kind?: ReactNode;
  title: string;
  onClose?(): void;
  children: ReactNode;
}

export function Pane({ kind, title, onClose, children }: PaneProps): ReactNode {
  return (
    <div data-pane className={styles.pane}>
      <div className={styles.head}>
        <div>
          <h2>{title}</h2>
          {kind && <p className="muted">{kind}</p>}
        </div>
        {onClose && <IconButton label="Back to the summary" icon={X} onClick={onClose} />}
      </div>
      {children}
    </div>
  );
}

export function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Stack className={styles.part}>
      <Caption>{title}</Caption>
      {children}
    </Stack>
  );
}

/** Names on the left, values on the right. */
export function Facts({ facts }: { facts: readonly (readonly [name: string, value: string])[] }): ReactNode {
  return (
    <dl className={styles.facts}>
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
