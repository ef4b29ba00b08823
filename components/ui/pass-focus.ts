import type { MouseEvent } from "react";

/** Call it before a button removes its own list item: the focus goes to the like button nearby, or else to `fallback`. */
export function passFocusOn({ currentTarget }: MouseEvent, fallback: HTMLElement | null): void {
  const item = currentTarget.closest("li");
  const neighbour = item?.nextElementSibling ?? item?.previousElementSibling;
  ([...(neighbour?.querySelectorAll("button") ?? [])].at(-1) ?? fallback)?.focus();
}
