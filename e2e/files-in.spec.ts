import { truncateSync } from "node:fs";
import { dirname } from "node:path";
import { strToU8, zipSync } from "fflate";
import writeXlsx from "write-excel-file/node";
import { csvOf, fileOf, pith, SEPARABLE, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";

async function openPreview(bench, name) {
  await bench.button(new RegExp(`^${name}`)).click();
  await bench.button("Columns and format").click();
}

test("a dropped file opens", async ({ page, bench }) => {
  await page.goto("./");
  await expect(page.getByText("Samples")).toBeVisible();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, SEPARABLE);
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(page.getByText("Drop to open")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.getByRole("banner")).toContainText("dropped.csv40 × 2, 2 classes");
  await bench.settled();
});

test("the guesses about a pasted table are shown, and each can be changed", async ({ page, bench }) => {
  const lines = Array.from(
    { length: 30 },
    (_, row) => `${row % 7},5;${row % 2 ? "NA" : "EU"};${(row * 7) % 5};${"abc"[row % 3]}`,
  );
  await page.goto("./?pipeline=rhc");
  await bench.button("Paste a table").click();
  await bench.dialog.getByRole("textbox").fill(["price;region;stars;class", ...lines].join("\n"));
  await bench.button("Open").click();
  await bench.settled();
  await openPreview(bench, "Pasted table");
  await expect(page.getByLabel("Delimiter")).toHaveValue(";");
  await expect(page.getByLabel("Decimal mark")).toHaveValue(",");
  await expect(page.getByLabel("Role of class")).toHaveValue("label");

  await page.getByLabel("Missing values").fill("?");
  await page.keyboard.press("Enter");
  await page.getByLabel("Role of region").selectOption("label");
  await expect(page.getByLabel("Role of class")).toHaveValue("feature");
  await page.getByLabel("Role of class").selectOption("ignored");
  await page.getByLabel("Type of stars").selectOption("nominal");
  await expect(bench.dialog).toContainText("30 rows · 2 features · 2 classes");
  await bench.button("Use this data").click();
  await expect(page.getByRole("list", { name: "Legend" })).toHaveText("EUNA");
});

test("a sheet of a workbook can be chosen", async ({ page, bench }) => {
  const cells = (text: string) =>
    text
      .trim()
      .split("\n")
      .map((line) => line.split(",").map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))));
  const sheets = [
    { sheet: "Shapes", data: cells(SEPARABLE) },
    { sheet: "Flowers", data: cells(sampleText("iris")) },
  ];
  await bench.start("rhc", { name: "book.xlsx", text: await writeXlsx(sheets).toBuffer() });
  await openPreview(bench, "book.xlsx");
  for (const [sheet, size] of [
    ["Shapes", "40 rows"],
    ["Flowers", "150 rows"],
  ]) {
    await page.getByLabel("Sheet").selectOption(sheet);
    await expect(bench.dialog).toContainText(size);
  }
  await bench.button("Use this data").click();
  await expect(page.getByRole("banner")).toContainText("150 × 4, 3 classes");
});

test("KEEL's folds open as one set, from a zip or a folder", async ({ page, bench }) => {
  const head =
    "@relation shapes\n@attribute width real\n@attribute height real\n@attribute kind {small, large}\n@inputs width, height\n@outputs kind\n@data\n";
  const rows = SEPARABLE.trim().split("\n").slice(1);
  const parts = [0, 1, 2, 3, 4].flatMap((fold) => [
    [`shapes-5-${fold + 1}tra.dat`, head + rows.filter((_, row) => row % 5 !== fold).join("\n")],
    [`shapes-5-${fold + 1}tst.dat`, head + rows.filter((_, row) => row % 5 === fold).join("\n")],
  ]);
  await bench.start("rhc", {
    name: "zipped.zip",
    text: zipSync(Object.fromEntries(parts.map(([name, text]) => [name, strToU8(text)]))),
  });
  await expect(bench.headline).toContainText("On the data's own 5 folds");

  const [first] = parts.map(([name, text]) => fileOf(`shapes/${name}`, text));
  await bench.button(/^Change data/).click();
  await bench.choose(bench.button("Open a folder of folds"), dirname(first));
  await expect(page.getByRole("banner")).toContainText("shapes40 × 2, 2 classes");
  await expect(bench.headline).toContainText("On the data's own 5 folds");
});

test("hostile names stay text, on the page and in the download", async ({ page, bench }) => {
  const labels = ["<img src=x onerror=alert(1)>", "__proto__", "=HYPERLINK(1)"];
  const text = csvOf("__proto__,<b>bold</b>,class", 30, (row) => [
    (row % 3) * 9 + row / 40,
    (row * 7) % 4,
    labels[row % 3],
  ]);
  await bench.start("cnn", { name: "<i>name.csv", text });
  await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem")).toHaveText(labels.toSorted());
  for (const tab of ["Classes", "Confusion", "Rows"]) await expect(await bench.tab(tab)).toContainText(labels[0]);
  await expect(page.getByRole("columnheader", { name: "<b>bold</b>" })).toBeVisible();
  await expect(page.locator("body img, body i")).toHaveCount(0);
  expect((await bench.download()).toString()).not.toMatch(/(^|,)"?=HYPERLINK/m);
});

test("numeric targets get R², and data without labels a density error", async ({ page, bench }) => {
  const text = csvOf("x,y,price", 120, (row) => [
    ((row * 37) % 101) / 10,
    ((row * 17) % 53) / 10,
    ((row * 37) % 101) * 1.37 + 0.01,
  ]);
  await bench.start("random-sampling keep=50%", { name: "prices.csv", text });
  await openPreview(bench, "prices.csv");
  await page.getByLabel("Role of price").selectOption("target");
  await bench.button("Use this data").click();
  await expect(bench.headline).toContainText(/R²\d+\.\d\d%/);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("price ≥");

  await bench.button("Columns and format").click();
  await page.getByLabel("Role of price").selectOption("ignored");
  await bench.button("Use this data").click();
  await expect(bench.headline).toContainText(/Density error \(LLR\), lower is better-?\d/);
});

test("a file too large to load is offered one pass, which gives what the command line gives", async ({
  page,
  bench,
}) => {
  const huge = fileOf("huge.csv", SEPARABLE);
  // The rest is a hole, which takes no room on disk.
  truncateSync(huge, 600e6);
  await page.goto("./");
  await bench.upload(huge);
  await expect(bench.dialog).toContainText("huge.csv holds 600 MB, and the workbench loads up to 500 MB");
  await page.keyboard.press("Escape");

  const file = fileOf("vehicle.csv", sampleText("vehicle"));
  await bench.choose(bench.button("Stream a huge file"), file);
  await bench.button("Start").click();
  await expect(bench.dialog).toContainText("Reduced 846 rows to");
  const { bytes } = await bench.saved(() => bench.button("Reduced set").click());
  expect(bytes.equals(pith("reduce", file, "-p", "drhc", "--stream"))).toBe(true);
  await bench.button("Open in the workbench").click();
  await expect(page.getByRole("banner")).toContainText("vehicle-reduced.csv");
});
