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

test("the keyboard alone leads from a sample to a row's story and a download", async ({ page, bench }) => {
  const reach = async (target) => {
    await expect(target).toBeVisible();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press("Tab");
    }
  };
  await page.goto("./");
  await reach(bench.button(/^Iris/));
  await page.keyboard.press("Enter");
  await reach(bench.button("Presets"));
  for (const key of ["Enter", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(bench.text).toHaveValue("enn k=3 | knn");
  await bench.settled();
  await reach(bench.button("Download"));
  await page.keyboard.press("Enter");
  await expect(bench.button("Save file")).toBeFocused();
  expect((await bench.saved(() => page.keyboard.press("Enter"))).name).toBe("Iris-reduced.csv");
  await expect(bench.button("Download")).toBeFocused();
  await reach(page.getByRole("tab", { name: "Folds" }));
  while (!(await page.getByRole("tab", { name: "Rows", selected: true }).isVisible()))
    await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("row", { name: /^Row 1 / })).toBeVisible();
  await reach(page.getByRole("region", { name: /^Rows;/ }));
  await page.keyboard.press("ArrowDown");
  await expect(bench.inspector).toContainText(/Row 1.*Kept/);
});

// One careless import from lib/ brings the whole registry along.
test("the first page loads under 300 kB of compressed JavaScript", async ({ page }) => {
  expect(await firstPageBytes(page)).toBeLessThan(300e3);
});
