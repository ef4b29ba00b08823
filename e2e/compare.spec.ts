import type { Page } from "@playwright/test";
import { expectAccessible } from "./accessibility.ts";
import { csvOf, fileOf, pith, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";

const HOSTILE = "<img src=x onerror=alert(1)>";

const resultsOf = (page: Page) => page.getByRole("region", { name: "Results", exact: true });
const pipelineNames = (page: Page) => resultsOf(page).locator("tbody th code");

async function setUp(page: Page, samples: string[], pipelines: string[]) {
  await page.goto("./compare/");
  await page.getByRole("button", { name: "Remove Digits" }).click();
  await page.getByRole("button", { name: "Choose data sets" }).click();
  for (const sample of samples) await page.getByRole("checkbox", { name: sample }).check();
  await page.getByRole("button", { name: "Done" }).click();
  for (let left = 4; left > 0; left--) await page.getByRole("button", { name: `Remove pipeline ${left}` }).click();
  for (const text of pipelines) await page.getByLabel("New pipeline").fill(text);
}

async function run(page: Page) {
  await page.getByRole("button", { name: /^Compare on/ }).click();
  await expect(page.getByRole("button", { name: "Delete this comparison" })).toBeVisible();
}

function storedFolds(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const resultOf = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await resultOf(indexedDB.open("pith-finished-tasks"));
    return resultOf(database.transaction("records").objectStore("records").count());
  });
}

test("a sweep is compared, sorted, exported, kept over a reload and opened", async ({ page, bench }) => {
  await setUp(page, ["Iris"], ["enn k=1,5 | rhc", "mtfs-agl", "rch"]);
  await page.getByLabel("Pipeline 3", { exact: true }).blur();
  await expect(page.getByText(/There is no method "rch".*rhc/)).toBeVisible();
  await page.getByLabel("Pipeline 3", { exact: true }).fill("cnn");
  await run(page);

  const results = resultsOf(page);
  await expect(pipelineNames(page)).toHaveText(["enn k=1 | rhc", "enn k=5 | rhc", "mtfs-agl", "cnn"]);
  await expect(results.getByRole("row", { name: /^mtfs-agl/ })).toContainText(/Failed.*targets/);
  await expect(results.getByRole("row", { name: /^As many random rows/ })).toHaveCount(3);
  const [cnn] = JSON.parse(
    pith("compare", fileOf("iris.csv", sampleText("iris")), "-p", "cnn", "--json").toString(),
  ).results;
  await expect(results.getByRole("row", { name: /^cnn/ })).toContainText(`${cnn.accuracy.toFixed(2)}%`);
  await expect(page.getByRole("region", { name: "Tests" })).toContainText("Corrected resampled t-test");
  await page.getByLabel("Show random baselines").uncheck();
  await expect(results.getByRole("row", { name: /random rows/ })).toHaveCount(0);
  await results.getByRole("button", { name: "Rows kept" }).click();
  await expect(pipelineNames(page)).toHaveText([/^enn/, /^enn/, "cnn", "mtfs-agl"]);

  const saved = async (menu, item) => (await bench.saved(() => bench.menu(menu, item))).bytes;
  expect(String(await saved("Export the results", "CSV"))).toContain(`Iris,cnn,${cnn.accuracy},`);
  expect(String(await saved("Export the results", "Markdown"))).toContain("| enn k=1 \\| rhc |");
  expect(String(await saved("Export the results", "LaTeX"))).toContain("\\begin{tabular}");
  const svg = String(await saved("Save the chart: Accuracy against size", "SVG"));
  expect(svg).toContain("On the Pareto front");
  expect(svg).not.toContain("var(--");
  expect((await saved("Save the chart: Accuracy against size", "PNG")).subarray(1, 4).toString()).toBe("PNG");

  const plots = page.getByRole("region", { name: "What each pipeline keeps" });
  await plots.getByRole("listitem").last().scrollIntoViewIfNeeded();
  await expect(plots.locator("canvas")).toHaveCount(4);
  const lastPicture = () =>
    plots
      .locator("canvas")
      .last()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await lastPicture();
  await plots.getByRole("img", { name: /^All rows/ }).press("+");
  await expect.poll(lastPicture).not.toBe(before);
  await expectAccessible(page);

  await page.getByLabel("Folds").selectOption("3");
  await expect(page.getByText("These results are from earlier settings")).toBeVisible();
  await page.reload();
  await expect(page.getByText("These results are from earlier settings")).toBeVisible();
  await results.getByRole("link", { name: "cnn" }).click();
  await bench.settled();
  await expect(bench.text).toHaveValue("cnn");
  await expect(bench.headline).toContainText(`${cnn.accuracy.toFixed(2)}%`);
});

test("a family on several sets gets ranks and tests, on a dark phone too", async ({ page, bench }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await setUp(page, ["Iris", "Wine"], ["rhc", "ib2"]);
  await bench.button("Choose data sets").click();
  const text = csvOf("a,b,class", 60, (row) => [row % 9, (row * 7) % 13, row % 9 < 4 ? HOSTILE : "plain"]);
  await bench.choose(bench.button("Add files"), { name: `${HOSTILE}.csv`, text });
  await bench.button("Add").click();
  await expect(page.getByRole("checkbox", { name: HOSTILE })).toBeChecked();
  await bench.button("Done").click();
  await bench.menu("Add pipelines", "Family: Sample");
  await run(page);

  const overview = page.getByRole("region", { name: "Over all data sets" });
  await expect(overview.locator("tbody code")).toHaveText([
    "rhc",
    "ib2",
    "stratified-sampling",
    "random-sampling",
    "k-center",
    "guided",
  ]);
  await expect(overview.getByRole("columnheader")).toContainText([
    "Mean rank",
    "Overall score",
    "Iris",
    "Wine",
    HOSTILE,
  ]);
  await expect(page.getByRole("img", { name: /^Mean ranks, best first/ })).toBeVisible();
  await expect(page.getByText(/Friedman's test over 3 data sets/)).toBeVisible();
  await page.getByLabel("Test", { exact: true }).selectOption("holm");
  await expect(page.getByRole("region", { name: "Pairs tested" }).locator("tbody tr")).toHaveCount(15);
  await page.getByLabel("Data set in detail").selectOption("2");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(HOSTILE);
  await expectAccessible(page);
  await bench.button("Delete this comparison").click();
  await expect(overview).toBeHidden();
});

test("it starts from the workbench, and a sweep can be built round its pipeline", async ({ page, bench }) => {
  await bench.open({ sample: "glass", pipeline: "enn k=7 | rhc" });
  await page.getByRole("link", { name: "Compare", exact: true }).click();
  await expect(page.getByRole("list", { name: "Data sets" })).toHaveText("Glass");
  await expect(page.getByLabel("Pipeline 1", { exact: true })).toHaveValue("enn k=7 | rhc");
  await bench.menu("Add pipelines", "A sweep");
  await page.getByLabel("Values").fill("1, 3");
  await bench.button("Add 2 pipelines").click();
  await expect(page.getByLabel("Pipeline 6", { exact: true })).toHaveValue("enn k=1,3 | rhc");
});

test("results appear as they finish, a reload goes on from them, and a cancel keeps them", async ({ page, bench }) => {
  await setUp(page, ["Moons"], ["rhc", "snp epochs=10000000"]);
  await page.getByLabel(/^Baselines/).uncheck();
  await bench.button(/^Compare on/).click();
  await expect(resultsOf(page).getByRole("row", { name: /^rhc/ })).toContainText("%");
  await expect(resultsOf(page).getByRole("row", { name: /^snp/ })).toContainText("Waiting");
  await expect(page.getByRole("timer")).toContainText(/left$/);
  const row = resultsOf(page).getByRole("row", { name: /^rhc/ });
  const first = await row.innerText();
  await expect.poll(() => storedFolds(page)).toBe(5);
  await page.reload();
  // Its time is among the figures, so it was not run again.
  await expect(row).toHaveText(first, { useInnerText: true });
  await expect(resultsOf(page).getByRole("row", { name: /^snp/ })).toContainText("Waiting");
  await bench.button("Cancel").click();
  await expect(page.getByText("Stopped before the end")).toBeVisible();
  await expect(resultsOf(page).getByRole("row", { name: /^rhc/ })).toContainText("%");
  await expect(resultsOf(page).getByRole("row", { name: /^snp/ })).toContainText("Not run");
});

test("a link runs its comparison, with one scaling for all", async ({ page, bench }) => {
  await page.goto("./compare/?data=wine&pipeline=rhc&pipeline=zscore+|+ib2&folds=3");
  await expect(pipelineNames(page)).toHaveText(["rhc", "zscore | ib2"]);
  await expect(page.getByText("These pipelines scale differently")).toBeVisible();
  await page.getByLabel("Scale the columns alike").check();
  await bench.button("Run again").click();
  await expect(pipelineNames(page)).toHaveText(["minmax | rhc", "minmax | ib2"]);
  await bench.button("Copy link").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect([link, new URL(link).searchParams.get("scaled")]).toEqual([page.url(), "yes"]);
  await page.goto("./compare/?data=set:elsewhere&pipeline=rhc");
  await expect(page.getByText("not stored in this browser")).toBeVisible();
});

test("files are asked for their label, tested on a file, and fail alone", async ({ page, bench }) => {
  const table = (rows: number) =>
    csvOf("size,kind,price,class", rows, (row) => [row % 17, row % 17 < 8 ? "s" : "l", row * 1.5, row % 3]);
  async function addFile(name: string, text: string, answer?: string) {
    await bench.button("Choose data sets").click();
    await bench.choose(bench.button("Add files"), { name, text });
    await expect(page.getByLabel("Predict", { exact: true }).locator(":checked")).toHaveText("class");
    if (answer) await page.getByLabel("Predict", { exact: true }).selectOption({ label: answer });
    await bench.button("Add").click();
    await expect(page.getByRole("checkbox", { name })).toBeChecked();
    await bench.button("Done").click();
  }
  await setUp(page, [], ["rhc", "random-sampling keep=50%"]);
  await addFile("kinds.csv", table(60), "kind");
  await bench.choose(bench.button("Test on a separate file"), { name: "later.csv", text: table(25) });
  await expect(page.getByText("Tested on later.csv")).toBeVisible();
  await run(page);
  await expect(resultsOf(page)).toContainText("a test set of 25 rows");
  const flags = [
    "--test",
    fileOf("later.csv", table(25)),
    "--label",
    "kind",
    "--features",
    "class",
    "-p",
    "rhc",
    "--json",
  ];
  const [rhc] = JSON.parse(pith("compare", fileOf("kinds.csv", table(60)), ...flags).toString()).results;
  await expect(resultsOf(page).getByRole("row", { name: /^rhc/ })).toContainText(`${rhc.accuracy.toFixed(2)}%`);

  await addFile("prices.csv", table(60), "price");
  await addFile("tiny.csv", table(4));
  await page.getByLabel("Folds", { exact: true }).selectOption("5");
  await bench.button(/^Compare on/).click();
  const overview = page.getByRole("region", { name: "Over all data sets" });
  await expect(bench.button("Saved (2)")).toBeVisible();
  await expect(overview.getByRole("columnheader")).toContainText([
    "Rows removed",
    /kinds.*Accuracy/,
    /prices.*Relative error/,
    "tiny",
  ]);
  await expect(overview.getByRole("row", { name: /^rhc/ })).toContainText(/\d1 of 2 sets/);
  await expect(overview.getByRole("row", { name: /^random-sampling/ })).toContainText("50.0");
  await expect(overview).toContainText(/rhc on prices.*needs.*tiny.*folds/);
});
