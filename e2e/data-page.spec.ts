import { expectAccessible } from "./accessibility.ts";
import { csvOf } from "./files.ts";
import { expect, test } from "./fixtures.ts";

test("a sample has its credit, histograms and rows, and its advice can be followed", async ({ page, bench }) => {
  await page.goto("./data/");
  await bench.button(/^Letter/).click();
  await expect(page.getByRole("region", { name: "Facts" })).toContainText("20,000");
  const cells = page.getByRole("region", { name: "The cells of each row" });
  await cells.press("End");
  await expect(cells.getByRole("row", { name: /^20,000 [A-Z] \d/ })).toBeVisible();
  expect(await cells.getByRole("row").count()).toBeLessThan(40);

  await bench.button(/^Wine/).click();
  await page.reload();
  await expect(page.getByRole("region", { name: "Facts" })).toContainText("M. Forina");
  await expect(page.getByRole("img", { name: /^Histogram of/ })).toHaveCount(13);
  await page.getByLabel("Find a column").fill("prol");
  await expect(page.getByRole("img", { name: /^Histogram of/ })).toHaveCount(1);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Open with minmax" }).click();
  await bench.settled();
  await expect(bench.text).toHaveValue(/^minmax \| /);
});

test("an upload's gaps, duplicates and conflicts are counted, on a dark phone too", async ({ page, bench }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("./data/");
  const sound = csvOf("size,<script>alert(1)</script>,class", 30, (row) => [
    row + 0.5,
    ["red", "<i>blue"][row % 2],
    "ab"[row % 2],
  ]);
  await bench.choose(bench.button("Add a file"), { name: "messy.csv", text: `${sound}0.5,red,a\n2.5,red,b\n,red,a\n` });
  const facts = page.getByRole("region", { name: "Facts" });
  await expect(facts).toContainText(/Rows33.*Missing values1.*Duplicates1.*Conflicts2/);
  await expect(page.getByRole("region", { name: "Advice" })).toContainText("Some rows contradict each other");
  await expect(page.getByRole("region", { name: "Columns" })).toContainText(/<script>.*2 values: red, <i>blue/);
  await expectAccessible(page);
  await bench.button("Delete").click();
  await expect(bench.button(/^messy/)).toBeHidden();
});
