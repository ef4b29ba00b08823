import { Random } from "../lib/base/random.ts";
import { expectAccessible } from "./accessibility.ts";
import { csvOf, fileOf, pith } from "./files.ts";
import { expect, test } from "./fixtures.ts";

test("what only matches guessing is flagged, and folds by time are one click away", async ({ page, bench }) => {
  const random = new Random(0);
  const day = (row: number): string => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);
  const text = csvOf("day,a,b,class", 400, (row) => [
    day(row),
    random.normal(),
    random.normal(),
    row % 16 ? "good" : "bad",
  ]);
  await bench.start("enn", { name: "loans.csv", text });
  await expect(bench.headline.locator("[data-tone=loss]")).toHaveText("no better than guessing");
  await expect(bench.headline).toContainText("Guessing93.75%");
  await bench.button("Test on later rows").click();
  await expect(bench.headline).toContainText('On 5 folds in the order of "day"');
  await page.reload();
  await bench.settled();
  expect(await bench.copied("Copy as command")).toContain("--time day");
  await page.getByRole("button", { name: /^Evaluation/ }).click();
  await page.getByLabel("Keep together").selectOption({ label: "Rows with the same a" });
  await expect(bench.headline).toContainText('keep each "a" together');
  await expect(bench.steps).toContainText("400 × 1");
  await expectAccessible(page);
});

test("the judges score as on the command line, and the download warns of rows that train badly", async ({
  page,
  bench,
}) => {
  const random = new Random(1);
  const label = (row: number): number => (random.uniform() < 0.15 ? 1 - (row % 2) : row % 2);
  const file = fileOf(
    "noisy.csv",
    csvOf("a,b,class", 500, (row) => [5 * (row % 2) + random.normal(), random.normal(), "ny"[label(row)]]),
  );
  await bench.start("cnn", file);
  const [{ score }] = JSON.parse(pith("compare", file, "-p", "cnn", "--judge", "forest", "--json").toString())
    .results[0].judged;
  await expect((await bench.tab("Judges")).getByRole("row", { name: /^forest/ })).toContainText(`${score.toFixed(2)}%`);
  await bench.button("Download").click();
  await expect(bench.dialog).toContainText("These rows train models worse than as many random rows");
  await expectAccessible(page);
  await bench.dialog.getByRole("button", { name: /with guided instead$/ }).click();
  await expect(bench.text).toHaveValue(/^guided keep=\d+$/);
});

test("the Compare page trains the judges that are ticked", async ({ page }) => {
  await page.goto("./compare/");
  await page.getByRole("checkbox", { name: "linear" }).check();
  await page.getByRole("button", { name: /^Compare on/ }).click();
  await expect(page.getByRole("region", { name: "Models trained on the reduced set" }).getByRole("row")).toHaveCount(5);
  await expectAccessible(page);
});
