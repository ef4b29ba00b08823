import { Random } from "../lib/base/random.ts";
import { expectAccessible } from "./accessibility.ts";
import { csvOf, fileOf, pith, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";

const random = new Random(0);
/** The plan follows from the minutes alone, and the bill from the minutes too. */
const CUSTOMERS = {
  name: "customers.csv",
  text: csvOf("income,region,minutes,bill,class", 300, (row) => {
    const minutes = 3 * (row % 2) + random.normal();
    const bill = 20 + 4 * minutes + 3 * random.normal();
    return [
      Math.round(30_000 + 9000 * random.normal()),
      "NSW"[row % 3],
      minutes.toFixed(3),
      bill.toFixed(2),
      row % 2 ? "large" : "small",
    ];
  }),
};

test("the first sample runs by itself, and guided gives the same file as on the command line", async ({
  page,
  bench,
}) => {
  await page.goto("./");
  await page.getByRole("listitem").getByRole("button").first().click();
  await expect(page.getByLabel("Predict", { exact: true })).toHaveValue("churn");
  await expect(page.getByRole("radio", { name: "training a model" })).toBeChecked();
  await expect(bench.text).toHaveValue("guided keep=5% | forest");
  await expect(bench.headline).toContainText(/So far: \d of 5 folds/);
  await bench.complete();
  await expect(bench.headline).toContainText(/Guessing85\.86%Random rows8\d.*These rows9\d.*Best on all rows9\d/);
  await expect(bench.headline).toContainText(/these 250 real rows, forest gets .* better than as many random rows/);
  await expect(bench.plot).toContainText("The columns are scaled for this plot only.");
  expect(
    (await bench.download()).equals(pith("reduce", "public/samples/mlc_churn.csv.gz", "-p", "guided keep=5%")),
  ).toBe(true);

  await (await bench.tab("Rows"))
    .getByRole("row", { name: /^Row \d/ })
    .first()
    .click();
  await expect(bench.inspector).toContainText(/Step 1 \(guided\)Kept\. \w+ /);
});

test("choosing what to predict makes the former label a feature, and outlasts a reload", async ({ page, bench }) => {
  const answer = page.getByLabel("Predict", { exact: true });
  await page.goto("./");
  await bench.upload(CUSTOMERS);
  await bench.settled();
  await answer.selectOption("bill");
  await expect(bench.headline).toContainText(/R².*explains/);
  await answer.selectOption("region");
  await expect(page.getByRole("banner")).toContainText("300 × 4, 3 classes");
  await expect(bench.headline).toContainText("no better than guessing");
  await page.reload();
  await expect(answer).toHaveValue("region");

  await bench.open({ sample: "iris", pipeline: "knn" });
  await answer.selectOption({ index: 0 });
  await page.waitForURL(/target=sepal/);
  await page.reload();
  await expect(bench.headline).toContainText("R²");
});

test("the size curve has the scores of the command line, and a click or the slider sets keep", async ({
  page,
  bench,
}) => {
  const file = fileOf(CUSTOMERS.name, CUSTOMERS.text);
  await bench.start("guided keep=10% | forest", file);
  await expect(bench.inspector).toContainText("Larger sizes gain");
  const { results } = JSON.parse(pith("compare", file, "-p", "guided keep=50% | forest", "--json").toString());
  const [own, drawn] = [results[0], results.find(({ baseline }) => baseline === "random")].map(({ accuracy }) =>
    accuracy.toFixed(2),
  );
  const curve = page.getByRole("img", { name: /^The accuracy by size/ });
  await expect(curve).toHaveAccessibleName(new RegExp(`50%: ${own}%, random ${drawn}%$`));
  await expect(curve).toContainText("knee");
  await expectAccessible(page);

  await curve.click({ position: { x: (await curve.boundingBox()).width - 10, y: 60 } });
  await expect(bench.text).toHaveValue("guided keep=50% | forest");
  await expect(bench.headline).toContainText(`These rows${own}%`);
  await page.getByRole("slider", { name: "Size" }).press("ArrowLeft");
  await expect(bench.text).toHaveValue("guided keep=20% | forest");
});

test("at most three notices show, the worst first, and their buttons mend them", async ({ bench }) => {
  const lines = CUSTOMERS.text.trim().split("\n");
  const flawed = lines.map((line, at) =>
    at === 0 ? `id,note,${line}` : `${at},,${at % 9 ? line : line.replace(/^\d+/, "")}`,
  );
  await bench.start("snp", { name: "flawed.csv", text: flawed.join("\n") });
  const shown = bench.inspector.locator("h3:text('Notices') ~ div");
  await expect(shown).toHaveCount(3);
  await expect(shown.first()).toContainText(/"income" spans/);
  await expect(bench.inspector).toContainText(/\d more notice/);
  await bench.button("Add scaling").click();
  await expect(bench.text).toHaveValue("minmax | snp");
  await bench.settled();
  await expect(bench.button("Add scaling")).toBeHidden();
  await bench.button("Use it to predict").click();
  await expect(bench.steps.first()).toContainText("300 × 5");
});

test("a tiny model shows why: its space, its weights, its cards and the prototype of each prediction", async ({
  page,
  bench,
}) => {
  const file = fileOf(CUSTOMERS.name, CUSTOMERS.text);
  await page.goto("./");
  await bench.upload(file);
  await page.getByRole("radio", { name: "a tiny model" }).check();
  await expect(bench.headline).toContainText("6 made rows");
  await expect(bench.plot).toContainText("This is the learned space");
  await expect(page.getByRole("list", { name: "Column weights" }).getByRole("listitem")).toHaveText([
    /^minutes/,
    /%/,
    /%/,
    /%/,
  ]);
  await bench.button("Play distil").click();
  await expect(page.getByRole("slider", { name: "Moment" })).not.toHaveValue("0");

  await bench.button("Predict new rows").click();
  await bench.dialog.getByLabel("Name its prototype").check();
  await bench.choose(bench.button("Choose the rows"), file);
  const { bytes } = await bench.saved(() => bench.button("Save the predictions").click());
  await page.keyboard.press("Escape");
  const [header, ...rows] = String(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const answered = rows.filter((cells) => cells[header.indexOf("prototype")] === "1").length;

  await (await bench.tab("Rows")).getByRole("row", { name: /^Prototype 1 / }).click();
  await expect(bench.inspector).toContainText(
    new RegExp(`It answers for the ${answered} rows nearest to it, \\d+ of them rightly`),
  );
  await expect(bench.inspector).toContainText(/minutes[-\d.]+usually [-\d.]+ to [\d.]+.*region[NSW]most often/);
  await expect(bench.inspector.getByRole("button", { name: /^Row \d/ })).toHaveCount(6);
  await expectAccessible(page);
});

test("the plot has the regions of the pipeline's own model, tells a row's cells, and is saved", async ({
  page,
  bench,
}) => {
  await bench.start("random-sampling keep=50% | linear", { name: "<b>.csv", text: sampleText("iris") });
  await bench.button("Regions").click();
  await expect(bench.plot).toContainText("the regions that linear learns");
  await page.getByLabel("Projection").selectOption("columns");
  await bench.settled();
  const svg = String((await bench.saved(() => bench.menu("Save the plot", "SVG"))).bytes);
  expect(svg).toMatch(/petal.*&lt;b&gt;\.csv.*setosa/);
  expect(svg.match(/<path [^>]*stroke-width/g)).toHaveLength(150);
  expect((await bench.saved(() => bench.menu("Save the plot", "PNG"))).bytes.subarray(1, 4).toString()).toBe("PNG");

  await bench.run("knn");
  await bench.upload({
    name: "cross.csv",
    text: csvOf("x,y,kind", 25, (row) => [row % 5, Math.floor(row / 5), "ab"[row % 2]]),
  });
  await expect(page.getByRole("banner")).toContainText("cross.csv");
  await bench.settled();
  await bench.canvas.hover();
  await expect(page.getByRole("tooltip")).toContainText("Row 13ax2y2");
});
