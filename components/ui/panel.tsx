import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import buttons from "./button.module.css";
import { joinClasses } from "./join-classes.ts";
import { Card, Row } from "./layout.tsx";
import styles from "./panel.module.css";

interface HeadProps {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
}

export function PanelHead({ title, note, actions }: HeadProps): ReactNode {
  return (
    <Row className={styles.head}>
      <div>
        <h3>{title}</h3>
        {note && <p className="muted">{note}</p>}
      </div>
      {actions && <Row>{actions}</Row>}
    </Row>
  );
}

/** A card under a title, which also names it as a region. */
export function Panel({ children, ...head }: HeadProps & { children: ReactNode }): ReactNode {
  return (
    <Card aria-label={head.title}>
      <PanelHead {...head} />
      {children}
    </Card>
  );
}

/** A side bar that stays in view, beside a page that scrolls. On a narrow screen it goes on top. */
export function Split({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={styles.split}>
      <div className={styles.side}>{side}</div>
      <div>{children}</div>
    </div>
  );
}

/** A link that looks like a button. */
export function LinkButton({ primary, ...rest }: ComponentProps<typeof Link> & { primary?: boolean }): ReactNode {
  const look = joinClasses(buttons.button, primary ? buttons.primary : buttons.plain, styles.link);
  return <Link prefetch={false} className={look} {...rest} />;
}
