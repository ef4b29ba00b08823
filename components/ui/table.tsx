import type { ComponentProps, ReactNode } from "react";
import { joinClasses } from "./join-classes.ts";
import styles from "./table.module.css";

/** A region that scrolls, and so must be reachable by keyboard. */
export function ScrollArea({ label, className, ...rest }: ComponentProps<"section"> & { label: string }): ReactNode {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: Safari gives a keyboard no other way to scroll it
  return <section aria-label={label} tabIndex={0} className={joinClasses(styles.scroll, className)} {...rest} />;
}

/** A table of figures: cells align right unless they come first or have `data-text`. A `data-strong` row stands out. */
export function Table({ label, className, ...rest }: ComponentProps<"table"> & { label: string }): ReactNode {
  return (
    <ScrollArea label={label}>
      <table className={joinClasses(styles.table, className)} {...rest} />
    </ScrollArea>
  );
}
