import type { LucideIcon } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useRef } from "react";
import { Button, type ButtonProps } from "./button.tsx";
import styles from "./menu.module.css";

interface MenuItem {
  label: string;
  detail?: ReactNode;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect(): void;
}

const MARGIN = 8;

/** A button that opens a list of actions. */
export function Menu({ items, ...button }: ButtonProps & { items: readonly MenuItem[] }): ReactNode {
  const id = useId();
  const trigger = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const enabledItems = (): HTMLElement[] => [...(list.current?.querySelectorAll<HTMLElement>(":enabled") ?? [])];

  function place(menu: HTMLElement, anchor: DOMRect): void {
    const left = Math.min(anchor.left, document.documentElement.clientWidth - menu.offsetWidth - MARGIN);
    const top = Math.min(anchor.bottom + MARGIN / 2, innerHeight - menu.offsetHeight - MARGIN);
    menu.style.inset = `${Math.max(MARGIN, top)}px auto auto ${Math.max(MARGIN, left)}px`;
  }

  function moveFocus(event: KeyboardEvent): void {
    if (event.key === "Tab") list.current?.hidePopover();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const all = enabledItems();
    const next = all.indexOf(event.target as HTMLElement) + (event.key === "ArrowDown" ? 1 : -1);
    all.at(next % all.length)?.focus();
  }

  return (
    <>
      <Button
        ref={trigger}
        aria-haspopup="menu"
        popoverTarget={id}
        onClick={(event) => {
          // Opened by hand, so that it is measured and placed before it is painted.
          event.preventDefault();
          // The first browsers to have this method return nothing from it.
          list.current?.togglePopover();
          if (!list.current?.offsetWidth || !trigger.current) return;
          place(list.current, trigger.current.getBoundingClientRect());
          enabledItems()[0]?.focus();
        }}
        {...button}
      />
      <div ref={list} id={id} popover="auto" role="menu" className={styles.menu} onKeyDown={moveFocus}>
        {items.map(({ label, detail, icon: Icon, disabled, onSelect }) => (
          <button
            key={label}
            type="button"
            role="menuitem"
            disabled={disabled}
            className={styles.item}
            onClick={() => {
              list.current?.hidePopover();
              onSelect();
            }}
          >
            {Icon && <Icon />}
            <span>
              {label}
              {detail && <span className={styles.detail}>{detail}</span>}
            </span>
          </button>
        ))}
      </div>
    </>
  );
}
