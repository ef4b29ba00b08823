// Every page, without the mouse.
import { expect, test } from "./fixtures.ts";
import { tabTo } from "./keyboard.ts";

test("Workbench: from a sample, by a purpose and a step, to a row's story and a download", async ({ page, bench }) => {
  await page.goto("./");
  await tabTo(bench.button(/^Iris/), "Enter");
  await tabTo(page.getByLabel("Predict", { exact: true }));
  await tabTo(page.getByRole("radio", { name: "training a model" }), "ArrowRight");
  await expect(bench.text).toHaveValue(/^distil/);
  await tabTo(bench.button("Presets"), "Enter");
  await expect(page.getByRole("menuitem").first()).toBeFocused();
  await page.keyboard.press("Escape");
  await tabTo(bench.button("Remove distil"), "Enter", "Enter");
  await expect(page.getByLabel("Search the methods")).toBeFocused();
  await page.keyboard.type("enn");
  await page.keyboard.press("Enter");
  await tabTo(bench.inspector.getByRole("slider", { name: "k slider" }), "ArrowRight", "ArrowRight");
  await expect(bench.text).toHaveValue("enn k=5");
  await bench.settled();
  await tabTo(bench.button("Download"), "Enter");
  await expect(bench.button("Save file")).toBeFocused();
  expect((await bench.saved(() => page.keyboard.press("Enter"))).name).toBe("Iris-reduced.csv");
  await expect(bench.button("Download")).toBeFocused();
  await tabTo(page.getByRole("tab", { name: "Folds" }));
  while (!(await page.getByRole("tab", { name: "Rows", selected: true }).isVisible()))
    await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("row", { name: /^Row 1 / })).toBeVisible();
  await tabTo(page.getByRole("region", { name: /^Rows;/ }), "ArrowDown");
  await expect(bench.inspector).toContainText(/Row 1.*Kept/);
});

test("Compare: from choosing data to a sorted and exported table", async ({ page, bench }) => {
  await page.goto("./compare/");
  await tabTo(bench.button("Remove Digits"), "Enter");
  await expect(bench.button("Choose data sets")).toBeFocused();
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("checkbox", { name: "Iris" }), "Space", "Escape");
  await tabTo(bench.button("Remove pipeline 2"), "Enter", "Enter", "Enter");
  await expect(page.getByLabel("New pipeline")).toBeFocused();
  await page.keyboard.type("ib2");
  await tabTo(page.getByLabel("Scale the columns alike"), "Space");
  await tabTo(bench.button(/^Compare on/), "Enter");
  await expect(bench.button("Copy link")).toBeVisible();
  const results = page.getByRole("region", { name: "Results", exact: true });
  await tabTo(results.getByRole("button", { name: "Rows kept" }), "Enter", "Enter");
  await expect(results.locator("tbody code")).toHaveText(["minmax | ib2", "minmax | snp keep=2%"]);
  await tabTo(bench.button("Export the results"), "Enter");
  expect((await bench.saved(() => page.keyboard.press("Enter"))).name).toMatch(/results\.csv$/);
  await tabTo(results.getByRole("link", { name: "minmax | ib2", exact: true }), "Enter");
  await expect(bench.text).toHaveValue("minmax | ib2");
});

test("Data: from a sample to its cells, and its advice into the workbench", async ({ page, bench }) => {
  await page.goto("./data/");
  await tabTo(bench.button(/^Wine/), "Enter");
  await tabTo(page.getByLabel("Find a column"));
  await page.keyboard.type("prol");
  await expect(page.getByRole("img", { name: /^Histogram of/ })).toHaveCount(1);
  const cells = page.getByRole("region", { name: "The cells of each row" });
  await tabTo(cells, "End");
  await expect(cells.getByRole("row", { name: /^178 / })).toBeVisible();
  await tabTo(page.getByRole("link", { name: "Open with minmax" }), "Enter");
  await expect(bench.text).toHaveValue(/^minmax \| /);
});

test("Methods: from an ordinary word to a method's parameters and its run", async ({ page, bench }) => {
  await page.goto("./methods/");
  await tabTo(page.getByLabel("Search the methods"));
  await page.keyboard.type("outliers");
  const card = page.getByRole("article").filter({ has: bench.button("Try it: enn") });
  await tabTo(card.getByText("Parameters"), "Enter");
  await expect(card.getByText("k=3")).toBeVisible();
  await expect(card.getByRole("img")).toBeVisible();
  await tabTo(bench.button("Try it: enn"), "Enter");
  await expect(bench.text).toHaveValue(/^enn/);
});
