import { expect, test } from "./fixtures.ts";

test("Back returns to the gallery, and Forward to the run", async ({ page, bench }) => {
  await page.goto("./");
  await bench.button(/^Iris/).click();
  await bench.settled();
  await bench.run("enn | rhc");
  await page.goBack();
  await expect(bench.button(/^Drop a file here/)).toBeVisible();
  await page.goForward();
  await bench.settled();
  await expect(bench.text).toHaveValue("enn | rhc");

  await page.getByRole("link", { name: "Methods", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Methods", exact: true })).toBeVisible();
  await page.evaluate(() => history.go(-2));
  await expect(bench.button(/^Drop a file here/)).toBeVisible();
});

test("a drag on a slider is one edit, and the focus stays near a removed step", async ({ page, bench }) => {
  await bench.open({ sample: "iris", pipeline: "minmax | enn k=3 | rhc" });
  await bench.selectStep(1);
  const box = await bench.inspector.getByRole("slider", { name: "k slider" }).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y + box.height / 2, { steps: 4 });
  await expect(bench.inspector.getByLabel("k", { exact: true })).toHaveValue("30");
  await expect(bench.text).toHaveValue("minmax | enn k=3 | rhc");
  await page.mouse.up();
  await expect(bench.text).toHaveValue("minmax | enn k=30 | rhc");
  await bench.button("Undo").click();
  await expect(bench.text).toHaveValue("minmax | enn k=3 | rhc");

  await bench.button("Remove enn").press("Enter");
  for (const next of ["Remove rhc", "Remove minmax"]) {
    await expect(bench.button(next)).toBeFocused();
    await page.keyboard.press("Enter");
  }
  await expect(bench.button("Add step")).toBeFocused();
});

test("on a phone, a tapped step's parameters come into view", async ({ page, bench }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await bench.open({ sample: "iris", pipeline: "enn k=3 | minmax | dedupe | rhc" });
  await bench.selectStep(0);
  await expect(bench.inspector.getByRole("slider", { name: "k slider" })).toBeInViewport();
});
