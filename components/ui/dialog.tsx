import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { IconButton } from "./button.tsx";
import styles from "./dialog.module.css";
import { joinClasses } from "./join-classes.ts";

interface DialogProps {
  title: string;
  onClose(): void;
  size?: "small" | "medium" | "large";
  /** Buttons for the foot, the main one last. */
  actions?: ReactNode;
  children: ReactNode;
}

/** Modal while it is rendered. The focus starts on the element marked `data-autofocus`, if there is one. */
export function Dialog({ title, onClose, size = "small", actions, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    return () => opener?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={joinClasses(styles.dialog, styles[size])}
      aria-labelledby={titleId}
      closedby="any"
      onClose={(event) => event.target === dialog.current && onClose()}
    >
      <div className={styles.head}>
        <h2 id={titleId}>{title}</h2>
        <IconButton label="Close" icon={X} onClick={onClose} />
      </div>
      <div className={styles.body}>{children}</div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </dialog>
  );
}
