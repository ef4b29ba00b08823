import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./progress.module.css";

export function ProgressBar({ label, fraction }: { label: string; fraction: number }): ReactNode {
  return (
    <div role="progressbar" aria-label={label} aria-valuenow={Math.round(100 * fraction)} className={styles.track}>
      <div className={styles.bar} style={{ transform: `scaleX(${Math.max(0.02, fraction)})` }} />
    </div>
  );
}

/** A spinner beside what is being waited for. */
export function Busy({ children }: { children: ReactNode }): ReactNode {
  return (
    <span role="status" className={styles.busy}>
      <LoaderCircle />
      {children}
    </span>
  );
}
