import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { unzipSync } from "fflate";
import { fileOf, PITH, pith, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";

const PIPELINE = "minmax | enn | rhc";

test("each download equals the command line's", async ({ bench }) => {
  const file = fileOf("iris.csv", sampleText("iris"));
  const reduce = (...flags: string[]) => pith("reduce", file, "-p", PIPELINE, ...flags);
  await bench.start(PIPELINE, file);
  for (const [title, format] of [
    ["TSV", "tsv"],
    ["ARFF", "arff"],
    ["KEEL", "keel"],
    ["LIBSVM", "libsvm"],
    ["Excel", "xlsx"],
  ]) {
    expect((await bench.download(title)).equals(reduce("--output-format", format)), title).toBe(true);
  }
  expect(await bench.download(/row's number/, /stands for/)).toEqual(reduce("--source-rows", "--weights"));

  const [removed, model] = [test.info().outputPath("removed.csv"), test.info().outputPath("model.json")];
  reduce("--removed", removed, "--model", model);
  expect(await bench.download("The removed rows")).toEqual(readFileSync(removed));
  expect(await bench.download("The fitted model")).toEqual(readFileSync(model));
  const folds = Object.keys(unzipSync(await bench.download("Every fold")));
  expect(folds).toHaveLength(15);
  expect(folds).toContain("iris-5-3red.csv");
});

test("the current model, or a saved one, predicts a new file", async ({ bench }) => {
  const iris = fileOf("iris.csv", sampleText("iris"));
  const wine = fileOf("wine.csv", sampleText("wine"));
  const model = test.info().outputPath("model.json");
  pith("reduce", wine, "-p", PIPELINE, "--model", model);
  await bench.start("knn", iris);
  await bench.button("Predict new rows").click();
  await bench.choose(bench.button("Choose the rows"), iris);
  await expect(bench.dialog).toContainText("Predicted 150 rows; 100.00% agree");
  await bench.choose(bench.button("Open a model file"), model);
  await expect(bench.dialog.getByRole("alert")).toContainText(/iris\.csv.*alcohol/);
  await bench.choose(bench.button("Choose the rows"), wine);
  const { bytes } = await bench.saved(() => bench.button("Save the predictions").click());
  expect(bytes).toEqual(pith("predict", model, wine));
});

test("a pipeline is saved to a file and opened again", async ({ page, bench }) => {
  await bench.open({ sample: "iris", pipeline: "enn k=5 | !rhc" });
  const { name, bytes } = await bench.saved(() => bench.menu("More for the pipeline", "Save as"));
  await bench.menu("More for the pipeline", "Remove all");
  await expect(bench.steps).toHaveCount(0);
  const open = async (text: string | Buffer) => {
    await bench.button("More for the pipeline").click();
    await bench.choose(page.getByRole("menuitem", { name: "Open a pipeline" }), { name, text });
  };
  await open(bytes);
  await expect(bench.text).toHaveValue("enn k=5 | !rhc");
  await open('{ "version": 99, "steps": [] }');
  await expect(page.getByText(/from a newer Pith/)).toBeVisible();
  await expect(bench.text).toHaveValue("enn k=5 | !rhc");
});

test("a link, a command and code each repeat the run", async ({ page, bench }) => {
  await bench.open({ sample: "wine", pipeline: "zscore | cnn", seed: "3", folds: "4" });
  await bench.complete();
  const shown = (await bench.headline.textContent()) as string;
  const [, accuracy] = /Accuracy([\d.]+)%/.exec(shown) as string[];
  const reduced = await bench.download();
  const cwd = dirname(fileOf("Wine.csv", await bench.download("The data as it was read")));

  const command = `pith() { "${process.execPath}" "${PITH}" "$@"; }\n${await bench.copied("Copy as command")}`;
  expect(execFileSync("sh", ["-ec", command], { cwd, stdio: "pipe" }).toString()).toContain(accuracy);
  expect(readFileSync(`${cwd}/Wine-reduced.csv`)).toEqual(reduced);

  const script = fileOf("run.mjs", await bench.copied("Copy as code"));
  const [, printed] = /accuracy: \D*?(\d{2,3}[\d.]*)/.exec(
    execFileSync(process.execPath, [script], { cwd, env: {} }).toString(),
  ) as string[];
  expect(Number(printed).toFixed(2)).toBe(accuracy);

  const link = await bench.copied("Copy link");
  await bench.open({ sample: "iris", pipeline: "rhc" });
  await page.goto(link);
  await expect(bench.headline).toHaveText(shown);
});
