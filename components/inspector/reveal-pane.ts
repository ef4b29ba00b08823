/** Scrolls to what has just been selected, where the inspector is out of sight, as it is on a phone. */
export function revealPane(): void {
  requestAnimationFrame(() => {
    const pane = document.querySelector("[data-pane]");
    const top = pane?.getBoundingClientRect().top ?? 0;
    if (top < 0 || top > innerHeight / 2) pane?.scrollIntoView({ block: "start" });
  });
}
