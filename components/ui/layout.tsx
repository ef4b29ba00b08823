import type { ComponentProps, ReactNode } from "react";
import { joinClasses } from "./join-classes.ts";
import styles from "./layout.module.css";

interface PageProps {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A page that scrolls, under a heading. */
export function Page({ title, lead, actions, children }: PageProps): ReactNode {
  return (
    <div className={styles.page}>
      <div className={styles.pageHead}>
        <div>
          <h1>{title}</h1>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </div>
      {children}
    </div>
  );
}

export function Card({ className, ...rest }: ComponentProps<"section">): ReactNode {
  return <section className={joinClasses(styles.card, styles.stack, className)} {...rest} />;
}

/** Blocks one under the other. */
export function Stack({ className, ...rest }: ComponentProps<"div">): ReactNode {
  return <div className={joinClasses(styles.stack, className)} {...rest} />;
}

/** Controls side by side, wrapping where they must. */
export function Row({ className, ...rest }: ComponentProps<"div">): ReactNode {
  return <div className={joinClasses(styles.row, className)} {...rest} />;
}

/** Form fields in as many columns as fit. */
export function FieldGrid({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.fieldGrid}>{children}</div>;
}

/** A small heading over a part of a panel. */
export function Caption({ children }: { children: ReactNode }): ReactNode {
  return <h3 className={styles.caption}>{children}</h3>;
}

export function Badge({ children }: { children: ReactNode }): ReactNode {
  return <span className={styles.badge}>{children}</span>;
}
