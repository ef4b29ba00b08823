import { expectAccessible } from "./accessibility.ts";
import { sampleText } from "./files.ts";
import { firstPageBytes } from "./first-page-size.ts";
import { expect, test } from "./fixtures.ts";

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 360],
] as const) {
  test(`the workbench is accessible in the ${colorScheme} theme at ${width} px`, async ({ page, bench }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    await page.goto("./?pipeline=enn|!minmax|fcnn2|knn");
    await expect(page.getByRole("heading", { name: "Samples" })).toBeVisible();
    await expectAccessible(page);
    await bench.upload({ name: "iris.csv", text: sampleText("iris") });
    await bench.settled();
    await expectAccessible(page);

    await bench.selectStep(0);
    await bench.tab("Confusion");
    await bench.type("enn k=0");
    await expect(bench.alert).toBeVisible();
    await expectAccessible(page);
    await (await bench.tab("Rows")).getByRole("row", { name: /^Row 2 / }).click();
    await expect(bench.inspector).toContainText("Row 2");
    await expectAccessible(page);

    await bench.button(/^iris\.csv/).click();
    for (const opener of ["Columns and format", "Add step", "Download"]) {
      await bench.button(opener).click();
      await expect(bench.dialog.locator("select, input").first()).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("the theme follows the system until it is chosen, and the plot follows the theme", async ({ page, bench }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await bench.open({ sample: "iris", pipeline: "rhc" });
  const root = page.locator("html");
  await expect(root).toHaveAttribute("data-theme", "dark");
  const dark = await bench.pixels();
  await bench.button("Use the light theme").click();
  await expect.poll(() => bench.pixels()).not.toBe(dark);
  await page.reload();
  await expect(root).toHaveAttribute("data-theme", "light");
});

// One careless import from lib/ brings the whole registry along.
test("the first page loads under 300 kB of compressed JavaScript", async ({ page }) => {
  expect(await firstPageBytes(page)).toBeLessThan(300e3);
});
