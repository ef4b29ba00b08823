import { expectAccessible } from "./accessibility.ts";
import { csvOf, fileOf, pith, SEPARABLE } from "./files.ts";
import { expect, test } from "./fixtures.ts";

test("the search finds what the command line finds, and its winner can be used", async ({ page, bench }) => {
  const file = fileOf("two.csv", SEPARABLE);
  await bench.start("rhc", file);
  await bench.button("Find the best pipeline").click();
  await expect(page.getByLabel(/^Points to lose/)).toBeFocused();
  await page.keyboard.press("Enter");
  const { pipeline, accuracy } = JSON.parse(pith("auto", file, "--json").toString());
  const outcome = page.getByRole("region", { name: "Outcome" });
  await expect(outcome).toContainText(`The goal is met${pipeline}`);
  await expect(outcome).toContainText(`Held-out accuracy${accuracy.toFixed(2)}%`);
  await expect(bench.dialog.locator("[data-point=winner]")).toHaveCount(1);
  await expectAccessible(page);
  await bench.button("Use this pipeline").click();
  await expect(bench.dialog).toBeHidden();
  await expect(bench.steps).toHaveCount(pipeline.split("|").length);
  await expect(bench.text).not.toHaveValue("rhc");
});

test("a goal out of reach is said to be so, on a dark phone too", async ({ page, bench }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await bench.start("rhc", {
    name: "three.csv",
    text: csvOf("x,class", 60, (row) => [10 * (row % 3) + row / 60, "abc"[row % 3]]),
  });
  await bench.button("Find the best pipeline").click();
  await page.getByLabel("As good as possible").check();
  await page.getByLabel(/^Rows to keep/).fill("many");
  await expect(bench.button("Search")).toBeDisabled();
  await page.getByLabel(/^Rows to keep/).fill("1");
  await bench.button("Search").click();
  await expect(page.getByRole("region", { name: "Outcome" })).toContainText("Nothing meets the goal of at most 1 row");
  await expect(bench.button("Use the nearest")).toBeVisible();
  await expectAccessible(page);
});

test("the front grows while the search runs, which goes on behind a closed dialog until it is stopped", async ({
  page,
  bench,
}) => {
  await bench.open({ sample: "digits", pipeline: "random-sampling" });
  await bench.button("Find the best pipeline").click();
  await bench.button("Search").click();
  await expect(page.getByRole("region", { name: "Candidates on the front" })).toContainText("knn");
  await page.keyboard.press("Escape");
  await bench.button(/^Searching/).click();
  await bench.button("Stop").click();
  await expect(bench.dialog).toContainText("No candidate has been tested on the held-out rows");
});
