import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./progress.module.css";
import { useTimeLeft } from "./use-time-left.ts";

export function ProgressBar({ label, fraction }: { label: string; fraction: number }): ReactNode {
  return (
    <div role="progressbar" aria-label={label} aria-valuenow={Math.round(100 * fraction)} className={styles.track}>
      <div className={styles.bar} style={{ transform: `scaleX(${Math.max(0.02, fraction)})` }} />
    </div>
  );
}

interface TimedProgressProps {
  label: string;
  fraction: number;
  phase?: string;
  /** The words lie on the bar, and take no room. */
  floating?: boolean;
}

/** The bar of a run. If that lasts, its phase and the time left appear. */
export function TimedProgress({ label, fraction, phase, floating }: TimedProgressProps): ReactNode {
  const timeLeft = useTimeLeft(fraction);
  const words = timeLeft === null ? "" : [phase, timeLeft].filter(Boolean).join(" · ");
  return (
    <div className={styles.timed} data-floating={floating}>
      <ProgressBar label={label} fraction={fraction} />
      {words && <p role="timer">{words}</p>}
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
