import { SEPARABLE, sampleText } from "./files.ts";
import { expect, test } from "./fixtures.ts";
import { WorkbenchPage } from "./workbench-page.ts";

const SHAPES = { name: "shapes.csv", text: SEPARABLE };

test("the data and the pipeline survive a reload, until they are deleted", async ({ page, bench }) => {
  await bench.start("rhc", SHAPES);
  await bench.run("enn k=5 | cnn");
  await bench.complete();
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

for (const hears of [true, false]) {
  test(`two tabs paint on one set, ${hears ? "and see" : "without hearing of"} each other's points`, async ({
    context,
    page,
    bench,
  }) => {
    if (!hears) {
      await context.addInitScript(() => {
        BroadcastChannel.prototype.postMessage = () => {};
      });
    }
    const expectRows = (tab, rows) => expect(tab.page.getByRole("banner")).toContainText(`${rows} × 2`);
    await page.goto("./?pipeline=rhc");
    await bench.button("Paint your own").click();
    await bench.settled();
    await bench.canvas.press("Enter");
    await expectRows(bench, 81);
    const other = new WorkbenchPage(await context.newPage());
    await other.page.goto(page.url());
    await other.settled();

    await bench.canvas.press("Enter");
    await expectRows(bench, 82);
    await expectRows(other, hears ? 82 : 81);
    await other.canvas.press("Enter");
    await expectRows(other, 83);
    await bench.button("Take back the last stroke").click();
    await expect(bench.button("Take back the last stroke")).toBeEnabled();
    await bench.button("Take back the last stroke").click();
    await expectRows(bench, 81);
    await other.page.reload();
    await expectRows(other, 81);
  });
}

test("a delete that fails says so and keeps the set, and a lost connection is opened again", async ({
  page,
  bench,
}) => {
  await bench.start("rhc", SHAPES);
  await page.evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = () => {
      throw new DOMException("The disk is gone", "UnknownError");
    };
    window.mend = () => Object.assign(IDBDatabase.prototype, { transaction });
  });
  const deleteEverything = async () => {
    await bench.button("Delete everything stored").click();
    await bench.button("Delete").click();
  };
  await bench.button(/^Change data/).click();
  await deleteEverything();
  await expect(page.getByText(/Nothing was deleted.*The disk is gone/)).toBeVisible();
  await expect(page.getByText("Everything stored was deleted.")).toBeHidden();
  await expect(bench.button("Delete shapes.csv")).toBeVisible();

  await page.evaluate(() => window.mend());
  await deleteEverything();
  await expect(page.getByText("Everything stored was deleted.")).toBeVisible();
});
