import { csvOf } from "./files.ts";
import { expect, test } from "./fixtures.ts";

/** Two blocks, and as the last row a stray "b" in the middle of the plane, nearer to the block of "a". */
const WITH_STRAY = `${csvOf("x,y,kind", 40, (row) => [row % 2 ? 92 + ((row * 2) % 9) : (row * 3) % 31, row === 39 ? 40 : (row * 7) % 41, row % 2 ? "b" : "a"])}50,20,b\n`;

test("a row tells why it was removed, and a prototype which rows it stands for", async ({ page, bench }) => {
  await bench.start("enn k=3 | rhc", { name: "stray.csv", text: WITH_STRAY });
  await bench.canvas.hover();
  await expect(page.getByRole("tooltip")).toContainText(/Row 41.*Removed/);
  await bench.canvas.click();
  await expect(bench.inspector).toContainText(/Row 41.*Step 1 \(enn\)Removed/);
  await expect(bench.inspector.getByRole("button", { name: /^Row \d/ })).toHaveCount(3);
  const table = await bench.tab("Rows");
  await expect(table.locator("[aria-current=true]")).toContainText(/Row 41.*Removed by enn/);

  await table.getByRole("row", { name: /^Row 39 / }).click();
  await expect(bench.inspector).toContainText(/Kept.*Step 2 \(rhc\)Merged with 19 other rows/);
  const unlit = await bench.pixels();
  await bench.inspector.getByRole("button", { name: /^Prototype/ }).click();
  await expect(bench.inspector).toContainText("Made to stand for 20 rows");
  await expect(table.locator("[aria-current=true]")).toContainText("Prototype");
  expect(await bench.pixels()).not.toBe(unlit);
});

test("a step shows the data after it, with the decision regions that changed", async ({ page, bench }) => {
  await bench.open({ sample: "blobs", pipeline: "minmax | enn | rhc" });
  await expect(bench.plot).toContainText(/After step 3 \(rhc\).*Hatched: the [1-9][\d.]*% of this view/);
  await bench.selectStep(0);
  await expect(bench.plot).toContainText(/After step 1 \(minmax\)1,500 kept.*Hatched: the 0\.0% of this view/);
  await page.getByRole("radio", { name: "Before" }).check();
  await expect(bench.plot).toContainText(/The data as it was read.*class that is predicted/);
});

test("the plot zooms, pans and isolates a class", async ({ page, bench }) => {
  await bench.open({ sample: "wine", pipeline: "zscore | cnn" });
  const seen = [await bench.pixels()];
  const changes = async (act: () => Promise<void>) => {
    await act();
    await expect.poll(async () => seen.includes(await bench.pixels())).toBe(false);
    seen.push(await bench.pixels());
  };
  await bench.canvas.hover();
  await changes(() => page.mouse.wheel(0, -400));
  await changes(() => bench.canvas.dragTo(bench.canvas, { targetPosition: { x: 200, y: 100 } }));
  await changes(() => bench.canvas.press("ArrowLeft"));
  await bench.button("Show everything").click();
  await expect.poll(() => bench.pixels()).toBe(seen[0]);
  await changes(() => page.getByRole("list", { name: "Legend" }).getByRole("button").first().click());
});

test("each projection names its axes, and projected regions say what they are", async ({ page, bench }) => {
  await bench.open({ sample: "iris", pipeline: "rhc" });
  await expect(bench.canvas).toContainText("PC 1 (92.5% of the variance)");
  await bench.button("Regions").click();
  await expect(bench.plot).toContainText("not the decisions made in all 4 columns");
  for (const [kind, axis] of [
    ["lda", "Discriminant 1"],
    ["umap", "UMAP 1"],
    ["columns", "petal"],
  ]) {
    await page.getByLabel("Projection").selectOption(kind);
    await expect(bench.canvas).toContainText(axis);
  }
  await page.getByLabel("Vertical column").selectOption({ index: 1 });
  await expect(bench.canvas).toContainText(/sepal.width/);
});

test("iterative methods play, and can be scrubbed", async ({ page, bench }) => {
  await bench.open({ sample: "moons", pipeline: "knn" });
  for (const id of ["cnn", "ib2", "fcnn2", "rhc", "rsp3", "snp"]) {
    await bench.run(id);
    await bench.button(`Play ${id}`).click();
    const scrubber = page.getByRole("slider", { name: "Moment" });
    await expect(scrubber).not.toHaveValue("0");
    await scrubber.fill("0");
    await expect(scrubber).toHaveAttribute("aria-valuetext", /\d+ (row|prototype)/);
    const first = await bench.pixels();
    await scrubber.press("End");
    await expect(scrubber).toHaveAttribute("aria-valuetext", "Finished");
    expect(await bench.pixels()).not.toBe(first);
  }
});

test("painting changes the data and the result", async ({ page, bench }) => {
  await page.goto("./?pipeline=rhc");
  await bench.button("Paint your own").click();
  await bench.settled();
  await bench.button("Paint class C").click();
  await bench.canvas.dragTo(bench.canvas, {
    sourcePosition: { x: 300, y: 320 },
    targetPosition: { x: 380, y: 340 },
    steps: 15,
  });
  await expect(page.getByRole("banner")).toContainText(/9\d × 2, 3 classes/);
  await expect(page.getByRole("list", { name: "Legend" })).toHaveText("ABC");
  await bench.settled();
  await bench.button("Take back the last stroke").click();
  await expect(page.getByRole("banner")).toContainText("80 × 2, 2 classes");
  await bench.canvas.press("Enter");
  await expect(page.getByRole("banner")).toContainText("81 × 2, 3 classes");
});

test("a painting stays on its canvas under a learned space", async ({ page, bench }) => {
  await page.goto("./?pipeline=distil");
  await bench.button("Paint your own").click();
  await expect(bench.plot).toContainText(/Drag to paint.*the decision of distil has changed/);
});

test("a generator follows its sliders", async ({ page, bench }) => {
  await bench.open({ sample: "checkerboard", pipeline: "enn" });
  await bench.button(/^Checkerboard/).click();
  await page.getByRole("slider", { name: /^Rows/ }).fill("3");
  await page.getByRole("slider", { name: /^Wrong labels/ }).fill("50");
  await page.getByRole("slider", { name: /^Overlap/ }).fill("20");
  await expect(page).toHaveURL(/rows=400&noise=0\.5&overlap=0\.2/);
  await expect(bench.headline).toContainText(/Rows400.*Without reduction[45]\d\./);
});

test("images are shown as pictures, series as lines, and classes with their recall", async ({ page, bench }) => {
  await bench.open({ sample: "digits", pipeline: "rhc" });
  await (await bench.tab("Pictures")).getByRole("button").first().click();
  await expect(bench.inspector.locator("canvas").first()).toHaveAttribute("width", "8");
  await expect((await bench.tab("Classes")).getByRole("row").nth(1)).toHaveText(/^0178\d+\.\d%.*%.*%/);
  const counts = await (await bench.tab("Confusion")).getByRole("cell").allTextContents();
  expect(counts.reduce((total, count) => total + Number(count), 0)).toBe(1797);

  await bench.open({ sample: "cbf", pipeline: "rhc" });
  await bench.tab("Lines");
  await expect(page.getByRole("tabpanel").locator("polyline").first()).toBeVisible();
});

test("a guarantee is stated until a later step voids it", async ({ bench }) => {
  await bench.open({ sample: "iris", pipeline: "fcnn2" });
  await expect(bench.inspector).toContainText(/The guarantee of fcnn2 holds.*All 150 training rows/);
  await bench.run("fcnn2 | rhc");
  await expect(bench.inspector).toContainText("No guarantee for the final result");
  await expect(bench.inspector).not.toContainText("holds");
});

test("a lost class is a notice, and can be spared", async ({ page, bench }) => {
  await bench.open({ sample: "glass", pipeline: "enn k=15" });
  await bench.selectStep(0);
  await expect(bench.inspector).toContainText("No row of class");
  await page.getByText("Protect rare classes").click();
  for (const chip of await page.getByRole("group", { name: "Classes to spare" }).getByRole("button").all())
    await chip.click();
  await expect(bench.steps.first()).toContainText("214 × 9 → 214 × 9");
  await expect(bench.inspector).not.toContainText("No row of class");
});
