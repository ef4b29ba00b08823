import { expectAccessible } from "./accessibility.ts";
import { csvOf } from "./files.ts";
import { expect, test } from "./fixtures.ts";

test("a selector on images shows its ranking, objective, pixels and curve", async ({ page, bench }) => {
  await bench.open({ sample: "digits", pipeline: "stratified-sampling keep=100 | minmax | ahiht keep=12" });
  const view = await bench.tab("Features");
  await expect(view).toContainText("12 of 64 columns kept");
  await expect(view.getByRole("img", { name: /^12 chosen pixels/ })).toBeVisible();
  await expect(view.getByRole("img", { name: /^The objective goes from/ })).toBeVisible();
  await expect(view).toContainText(/does better than as many random columns \(accuracy/);
  await view.getByLabel("Judge the columns by").selectOption("kappa");
  await expect(view.getByRole("img", { name: /^Kappa by columns kept/ })).toBeVisible();
  await expect(view).toContainText(/as many random columns \(kappa/);
  await expectAccessible(page);
});

test("a selector that gives groups and no ranking lists both, on a dark phone too", async ({ page, bench }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await bench.open({ sample: "iris", pipeline: "sfg" });
  const view = await bench.tab("Features");
  await expect(view.getByRole("region", { name: "Groups of columns" })).toContainText("petal");
  await expect(view.getByRole("region", { name: "Columns, best first" }).getByRole("rowheader")).toHaveCount(4);
  await expectAccessible(page);
});

test("a ranking of 10,000 columns can be scrolled and searched, and names stay text", async ({ bench }) => {
  const names = Array.from({ length: 10_000 }, (_, at) => (at === 7777 ? "<b>telling</b>" : `gene${at}`));
  const text = csvOf([...names, "class"].join(), 12, (row) => [
    ...names.map((_, at) => (at === 7777 ? 90 * (row % 2) + row : (at * (row + 3) ** 2) % 17)),
    "ab"[row % 2],
  ]);
  await bench.start("fisher keep=5", { name: "wide.csv", text });
  const view = await bench.tab("Features");
  const ranking = view.getByRole("region", { name: "Columns, best first" });
  await expect(ranking.getByRole("rowheader").first()).toHaveText("<b>telling</b>");
  expect(await ranking.getByRole("row").count()).toBeLessThan(40);
  await ranking.press("End");
  await expect(ranking.getByRole("cell", { name: "10,000" })).toBeVisible();
  await view.getByLabel("Find a column").fill("gene9999");
  await expect(ranking.getByRole("rowheader")).toHaveText(["gene9999"]);
});
