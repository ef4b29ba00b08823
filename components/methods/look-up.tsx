import type { ReactNode } from "react";
import styles from "./methods.module.css";

interface LookUpProps {
  id: string;
  label?: string;
  onLookUp(id: string): void;
}

/** A method's id, which leads to its card. */
export function LookUp({ id, label = `Look up ${id}`, onLookUp }: LookUpProps): ReactNode {
  return (
    <button type="button" aria-label={label} className={styles.id} onClick={() => onLookUp(id)}>
      {id}
    </button>
  );
}
