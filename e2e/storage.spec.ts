import { SEPARABLE, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";
import { WorkbenchPage } from "./workbench-page.ts";

const SHAPES = { name: "shapes.csv", text: SEPARABLE };

test("the data and the pipeline survive a reload, until they are deleted", async ({ page, bench }) => {
  await bench.start("rhc", SHAPES);
  await bench.run("enn k=5 | cnn");
  const shown = (await bench.headline.textContent()) as string;
  for (const comeBack of [() => page.reload(), () => page.goto("./")]) {
    await comeBack();
    await expect(bench.headline).toHaveText(shown);
    await expect(bench.text).toHaveValue("enn k=5 | cnn");
  }
  await bench.button(/^Change data/).click();
  await bench.button("Delete everything stored").click();
  await bench.button("Delete").click();
  await expect(page.getByText("Everything stored was deleted.")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("heading", { name: "Samples" })).toBeVisible();
  await expect(page.getByText("shapes.csv")).toBeHidden();
});

test("two tabs keep each other's sets, and each its own work", async ({ context, page, bench }) => {
  const other = new WorkbenchPage(await context.newPage());
  await other.open({ sample: "iris", pipeline: "cnn" });
  await bench.open({ sample: "iris", pipeline: "rhc" });
  await bench.upload(SHAPES);
  await other.upload({ name: "wine.csv", text: sampleText("wine") });
  await expect(other.headline).toContainText("Rows178");
  await expect(page).toHaveURL(/set=/);
  await page.reload();
  await expect(page.getByRole("banner")).toContainText("shapes.csv");
  await expect(bench.text).toHaveValue("rhc");

  await other.button(/^Change data/).click();
  await expect(other.button("Delete shapes.csv")).toBeVisible();
  await bench.button(/^Change data/).click();
  await bench.button("Delete shapes.csv").click();
  await expect(bench.dialog.getByLabel("Delete wine.csv")).toBeVisible();
  await expect(other.button("Delete shapes.csv")).toBeHidden();
});

test("with a blocked store there is a message, and the page works", async ({ page, bench }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
  });
  await bench.start("rhc", SHAPES);
  await expect(page.getByText(/storage cannot be used.*will not survive a reload/)).toBeVisible();
});

test("with a full store there is a message, and the page works", async ({ page, bench }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No room", "QuotaExceededError");
    };
  });
  await bench.start("rhc", SHAPES);
  await expect(page.getByText(/storage is full/)).toBeVisible();
});
