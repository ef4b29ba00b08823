import { expect, type Locator } from "@playwright/test";

const MOST_TABS = 120;

/** Presses Tab until the focus is on `target`, and then the given keys. */
export async function tabTo(target: Locator, ...keys: string[]): Promise<void> {
  const { keyboard } = target.page();
  await expect(target).toBeVisible();
  await expect(target.page().getByRole("main", { includeHidden: true })).not.toHaveAttribute("inert");
  /** Where the target is from the focus: 0 if it has it. */
  const way = (): Promise<number> =>
    target.evaluate((element) => element.compareDocumentPosition(document.activeElement as Element));
  const FOCUS_COMES_LATER = 4;
  for (let presses = 0, side = await way(); side !== 0; presses++, side = await way()) {
    expect(presses, `Tab does not reach ${target}`).toBeLessThan(MOST_TABS);
    await keyboard.press(side & FOCUS_COMES_LATER ? "Shift+Tab" : "Tab");
  }
  for (const key of keys) await keyboard.press(key);
}
