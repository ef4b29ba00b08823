import type { ComponentProps, ReactNode } from "react";
import { revealPane } from "../inspector/reveal-pane.ts";
import { joinClasses } from "../ui/join-classes.ts";
import styles from "./flow-card.module.css";
import { type Selection, select, usePipeline } from "./pipeline-store.ts";

interface FlowCardProps extends Omit<ComponentProps<"div">, "title"> {
  selection: Selection;
  /** An icon or a handle, on the left. */
  lead: ReactNode;
  title: ReactNode;
  /** On the right. */
  controls?: ReactNode;
  state?: "off" | "failed";
}

/** A box in the flow from data to evaluation. Pressing it shows it in the inspector. */
export function FlowCard({ selection, lead, title, controls, state, children, ...rest }: FlowCardProps): ReactNode {
  const selected = usePipeline((store) => store.selection === selection);
  return (
    <div className={joinClasses(styles.card, selected && styles.selected, state && styles[state])} {...rest}>
      <span className={styles.lead}>{lead}</span>
      <button
        type="button"
        aria-pressed={selected}
        className={styles.body}
        onClick={() => {
          select(selected ? null : selection);
          if (!selected) revealPane();
        }}
      >
        <strong>{title}</strong>
        {children}
      </button>
      {controls && <span className={styles.controls}>{controls}</span>}
    </div>
  );
}
