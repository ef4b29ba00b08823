import { fileOf, pith, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";

test("upload, compose, see and download give what the command line gives", async ({ page, bench }) => {
  const file = fileOf("landsat.csv", sampleText("landsat"));
  await bench.start("knn", file);
  for (const id of ["rhc", "enn"]) {
    await bench.button("Add step").click();
    await page.getByRole("combobox", { name: "Search the methods" }).fill(id);
    await page.keyboard.press("Enter");
  }
  await expect(bench.text).toHaveValue("enn | rhc | knn");
  await bench.button("Back to the summary").click();
  await bench.settled();

  const reduced = JSON.parse(pith("reduce", file, "-p", "enn | rhc | knn", "--json").toString());
  const { results } = JSON.parse(pith("compare", file, "-p", "enn | rhc | knn", "--json").toString());
  const full = results.find(({ baseline }) => baseline === "full");
  await expect(bench.headline).toContainText(`6,435${reduced.rowsOut}`);
  await expect(bench.headline).toContainText(`${results[0].accuracy.toFixed(2)}%`);
  await expect(bench.headline).toContainText(`Without reduction${full.accuracy.toFixed(2)}%`);
  await expect(bench.steps.first()).toContainText(
    `6,435 × 36 → ${reduced.steps[0].rowsOut.toLocaleString("en-US")} × 36`,
  );
  await expect(bench.plot).toContainText(`${reduced.rowsOut} made`);
  for (const [place, { accuracy }] of results[0].folds.entries()) {
    await expect(page.getByRole("row", { name: `Fold ${place + 1}` })).toContainText(`${accuracy.toFixed(2)}%`);
  }
  expect((await bench.download()).equals(pith("reduce", file, "-p", "enn | rhc | knn"))).toBe(true);

  // A step that was run again would report another time.
  await bench.selectStep(0);
  const timeOfEditing = (await bench.inspector.getByRole("definition").first().textContent()) as string;
  await bench.run("enn | rhc | knn k=3");
  await expect(bench.inspector.getByRole("definition").first()).toHaveText(timeOfEditing);
});

test("a pipeline of one's own starts with snp, and makes the same prototypes as the command line", async ({
  page,
  bench,
}) => {
  await page.goto("./");
  await bench.button(/^Vehicle/).click();
  await page.getByRole("radio", { name: "my pipeline" }).check();
  await page.waitForURL(/snp/);
  await bench.settled();
  await expect(bench.text).toHaveValue("snp keep=2%");
  expect((await bench.download()).equals(pith("reduce", "public/samples/vehicle.csv.gz", "-p", "snp keep=2%"))).toBe(
    true,
  );
});

test("every preset runs", async ({ page, bench }) => {
  await bench.open({ sample: "iris", pipeline: "minmax" });
  await bench.button("Presets").click();
  const pipelines = await page.getByRole("menuitem").locator("code").allTextContents();
  await page.keyboard.press("Escape");
  expect(pipelines).toEqual(expect.arrayContaining(["knn k=1", "enn k=3 | knn", "rhc | knn", "enn k=3 | rhc | knn"]));
  for (const [place, pipeline] of pipelines.entries()) {
    await bench.button("Presets").click();
    await page.getByRole("menuitem").nth(place).click();
    await expect(bench.text).toHaveValue(pipeline);
    await bench.settled();
  }
});

test("steps are moved, switched off, tuned and removed, and each change can be undone", async ({ page, bench }) => {
  await bench.open({ sample: "iris", pipeline: "enn | minmax | knn" });
  await bench.button("Move minmax").focus();
  for (const [key, heard] of [
    ["Space", "place 2"],
    ["ArrowUp", "place 1"],
    ["Space", "Put down"],
  ]) {
    await page.keyboard.press(key, { delay: 100 });
    await expect(page.getByText(heard)).toBeAttached();
  }
  await expect(bench.text).toHaveValue("minmax | enn | knn");

  await bench.button("Move enn").hover();
  await page.mouse.down();
  const { x, y } = await bench.steps.first().boundingBox();
  await page.mouse.move(x + 16, y + 10, { steps: 8 });
  await expect(page.getByText("enn is at place 1")).toBeAttached();
  await page.mouse.up();
  await expect(bench.text).toHaveValue("enn | minmax | knn");

  // dnd-kit swallows clicks until a timer of 50 ms from the drop has run. This one runs after it.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
  await page.getByRole("switch", { name: "Use minmax" }).uncheck();
  await bench.selectStep(0);
  await bench.inspector.getByLabel("k", { exact: true }).fill("5");
  await page.keyboard.press("Enter");
  await expect(bench.text).toHaveValue("enn k=5 | !minmax | knn");
  await bench.button("Remove knn").click();
  await expect(bench.text).toHaveValue("enn k=5 | !minmax");

  await page.keyboard.press("Control+z");
  await bench.button("Undo").click();
  await expect(bench.text).toHaveValue("enn | !minmax | knn");
  await bench.button("Redo").click();
  await expect(bench.text).toHaveValue("enn k=5 | !minmax | knn");
});

test("folds, seed and a test file change the figures as they do on the command line", async ({ page, bench }) => {
  const [header, ...lines] = sampleText("vehicle").trim().split("\n");
  const train = fileOf("train.csv", [header, ...lines.slice(0, 600)].join("\n"));
  const held = fileOf("held.csv", [header, ...lines.slice(600)].join("\n"));
  const accuracyWith = (...flags: string[]) =>
    `${JSON.parse(pith("compare", train, "-p", "cnn", "--json", "--no-baselines", ...flags).toString()).results[0].accuracy.toFixed(2)}%`;
  await bench.start("cnn", train);
  await bench.button(/^Evaluation/).click();
  await page.getByRole("combobox", { name: "Folds" }).selectOption("3");
  await page.getByLabel("Seed").fill("7");
  await page.keyboard.press("Enter");
  await expect(bench.headline).toContainText(`Accuracy${accuracyWith("--folds", "3", "--seed", "7")}`);
  await bench.choose(bench.button("Test on a separate file"), held);
  await expect(bench.headline).toContainText("On a test set of 246 rows");
  await expect(bench.headline).toContainText(`Accuracy${accuracyWith("--test", held, "--seed", "7")}`);
});
