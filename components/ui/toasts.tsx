import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { create } from "zustand";
import { IconButton } from "./button.tsx";
import { Callout, type Tone } from "./callout.tsx";
import styles from "./toasts.module.css";

const PASSING_MILLISECONDS = 4000;

const useToasts = create<{ toasts: { message: string; tone: Tone }[] }>(() => ({ toasts: [] }));

/** A message in the corner of any page. Warnings and errors stay until they are dismissed. */
export function toast(message: string, tone: Tone = "info"): void {
  dismiss(message);
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, { message, tone }] }));
  if (tone === "info") setTimeout(() => dismiss(message), PASSING_MILLISECONDS);
}

function dismiss(message: string): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.message !== message) }));
}

export function Toasts(): ReactNode {
  const { toasts } = useToasts();
  const corner = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Shown anew for each message, which lifts it over any open dialog.
    corner.current?.togglePopover?.(false);
    corner.current?.togglePopover?.(toasts.length > 0);
  }, [toasts]);
  return (
    <div aria-live="polite">
      <div ref={corner} popover="manual" className={styles.corner}>
        {toasts.map(({ message, tone }) => (
          <Callout
            key={message}
            tone={tone}
            action={<IconButton label="Dismiss" icon={X} onClick={() => dismiss(message)} />}
          >
            {message}
          </Callout>
        ))}
      </div>
    </div>
  );
}
