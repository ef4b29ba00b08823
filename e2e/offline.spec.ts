import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import writeXlsx from "write-excel-file/node";
import { SEPARABLE } from "./files.ts";
import { test as base, expect } from "./fixtures.ts";
import { WorkbenchPage } from "./workbench-page.ts";

const test = base.extend({ baseURL: ({ host }, use) => use(host.url) });

async function workbook() {
  const rows = SEPARABLE.trim().split("\n");
  return { name: "book.xlsx", text: await writeXlsx(rows.map((row) => row.split(","))).toBuffer() };
}

/** The site as a later build would be: none of its scripts has the address that it had. */
function laterBuild() {
  const folder = test.info().outputPath("later");
  cpSync("out", folder, { recursive: true });
  renameSync(join(folder, "_next/static/chunks"), join(folder, "_next/static/pieces"));
  for (const name of readdirSync(folder, { recursive: true }).filter((path) => /\.(html|js|txt)$/.test(path))) {
    const text = readFileSync(join(folder, name), "utf8").replaceAll("static/chunks/", "static/pieces/");
    writeFileSync(join(folder, name), name === "offline-worker.js" ? text.replace(/id: "/, "$&later") : text);
  }
  return folder;
}

test.describe("with its copy of the site", () => {
  test.use({ serviceWorkers: "allow" });

  test("once loaded, everything works without the server", async ({ page, bench, host }) => {
    await bench.open({ sample: "iris", pipeline: "rhc" });
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await host.stop();
    expect(String(await bench.download())).toContain("setosa");
    await bench.upload(await workbook());
    await expect(bench.headline).toContainText("Rows40");
    await page.getByRole("link", { name: "Compare", exact: true }).click();
    await expect(page).toHaveTitle(/^Compare/);
    await bench.open({ sample: "wine", pipeline: "cnn" });
    await expect(bench.headline).toContainText("Rows178");
  });

  test("a new build takes over at a reload, and an open tab keeps its own", async ({ context, page, bench, host }) => {
    const copies = (tab) => tab.evaluate(() => caches.keys());
    await bench.open({ sample: "iris", pipeline: "rhc" });
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const takeover = await page.evaluateHandle(() => ({
      done: new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", () => resolve())),
    }));
    await host.stop();
    await host.start(laterBuild());

    const later = new WorkbenchPage(await context.newPage());
    const expectLaterBuild = async () => {
      await later.open({ sample: "iris", pipeline: "rhc" });
      await expect(later.page.locator("script[src]").first()).toHaveAttribute("src", /static\/pieces/);
    };
    await expectLaterBuild();
    await takeover.evaluate(({ done }) => done);
    await expectLaterBuild();
    expect(String(await bench.download())).toContain("setosa");

    await page.close();
    await host.stop();
    await expectLaterBuild();
    await expect.poll(() => copies(later.page)).toEqual([expect.stringContaining("later")]);
  });
});

test.describe("without it, as on plain http", () => {
  test.use({ expectedFault: /ERR_CONNECTION_REFUSED/ });

  test("a part that cannot be fetched says so, and the page goes on", async ({ page, bench, host }) => {
    await bench.open({ sample: "iris", pipeline: "rhc" });
    await host.stop();
    for (const open of [() => bench.button("Download").click(), async () => bench.upload(await workbook())]) {
      await open();
      await expect(bench.dialog.getByRole("alert")).toContainText("its server has stopped");
      await page.keyboard.press("Escape");
    }
    await expect(await bench.tab("Rows")).toContainText("its server has stopped");
    await bench.run("enn | cnn");
  });
});
