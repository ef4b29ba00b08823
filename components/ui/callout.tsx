import { CircleAlert, Info, type LucideIcon, ShieldCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./callout.module.css";
import { joinClasses } from "./join-classes.ts";

export type Tone = "info" | "good" | "warning" | "danger";

const ICONS: Record<Tone, LucideIcon> = { info: Info, good: ShieldCheck, warning: TriangleAlert, danger: CircleAlert };

interface CalloutProps {
  tone?: Tone;
  title?: string;
  /** A way forward, such as a button. */
  action?: ReactNode;
  children: ReactNode;
}

export function Callout({ tone = "info", title, action, children }: CalloutProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={joinClasses(styles.callout, styles[tone])} role={tone === "danger" ? "alert" : undefined}>
      <Icon />
      <div className={styles.text}>
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {action}
    </div>
  );
}

/** One callout for each distinct sentence. */
export function Notices({ notices, tone }: { notices: readonly string[]; tone?: Tone }): ReactNode {
  return [...new Set(notices)].map((notice) => (
    <Callout key={notice} tone={tone}>
      {notice}
    </Callout>
  ));
}
