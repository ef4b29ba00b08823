import { launch } from "puppeteer-core";
import { findFirefox } from "../scripts/browser.ts";
import { pith } from "./files.ts";
import { expect, test } from "./fixtures.ts";

/** Runs `change` before any other script, in the page and in the session worker. */
async function changeEngine(context, change) {
  await context.addInitScript(change);
  await context.route("**/*worker*.js*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${change})();${await response.text()}` });
  });
}

// A worker may still be loading when a test ends.
test.afterEach(({ context }) => context.unrouteAll({ behavior: "wait" }));

for (const [lack, change] of [
  ["WebAssembly, which is switched off", () => delete globalThis.WebAssembly],
  ["WebAssembly's SIMD instructions", () => Object.assign(WebAssembly, { validate: () => false })],
]) {
  test(`without ${lack}, the page starts and says so`, async ({ context, page, bench }) => {
    await changeEngine(context, change);
    await page.goto("./?pipeline=pca|enn");
    await expect(page.getByText(`Pith needs ${lack}`)).toBeVisible();
    await bench.button(/^Iris/).click();
    await expect(bench.plot).toContainText(`Pith needs ${lack}`);
  });
}

test("without what came after Safari 16.4, the menus and messages work", async ({ context, page, bench }) => {
  await changeEngine(context, () => {
    delete AbortSignal.any;
    for (const name of ["popover", "togglePopover", "showPopover", "hidePopover"]) {
      delete globalThis.HTMLElement?.prototype[name];
    }
  });
  await bench.open({ sample: "iris", pipeline: "rhc" });
  // Chromium's own style sheet hides popovers, which that of a browser without them does not.
  await page.addStyleTag({ content: "@layer { [class~=':popover-open'] { display: block } }" });
  await expect(page.getByRole("menuitem")).toHaveCount(0);
  expect(await bench.copied("Copy for PowerShell")).toContain("pith reduce Iris.csv -p rhc");
  await expect(page.getByText(/^Command copied/)).toBeVisible();
  await expect(page.getByRole("menuitem")).toHaveCount(0);
  expect(await page.workers()[0].evaluate(() => AbortSignal.any([AbortSignal.abort("why")]).reason)).toBe("why");
});

test("no worker starts another, which in Firefox sometimes never runs", async ({ context, bench }) => {
  await changeEngine(context, () => globalThis.document || delete globalThis.Worker);
  await bench.open({ sample: "iris", pipeline: "rhc" });
  await expect(bench.headline).toContainText("Rows150");
});

test("a browser too old to run the scripts is told which will do", async ({ page }) => {
  const message = page.getByText(/too old for Pith.*Safari 16\.4/);
  await page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.goto("./");
  await expect(message).toBeHidden();
  await page.addInitScript(() => delete Array.prototype.toSorted);
  await page.reload();
  await expect(message).toBeVisible();
});

// Playwright drives only its own patched Firefox.
test("Firefox gives the figures of the command on Landsat, with and without the server", async ({ host }) => {
  test.skip(!findFirefox(), "It needs firefox-esr on PATH, or PITH_FIREFOX.");
  test.slow();
  const pipeline = "enn k=3 | rhc";
  const run = (command) => JSON.parse(pith(command, "public/samples/landsat.csv.gz", "-p", pipeline, "--json"));
  const { accuracy } = run("compare").results.find((result) => result.pipeline === pipeline);
  const figures = new RegExp(`6,435${run("reduce").rowsOut}\\D.*Accuracy${accuracy.toFixed(2)}%`);

  const browser = await launch({ browser: "firefox", executablePath: findFirefox(), timeout: 0 });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    const expectFigures = async () => {
      await page.goto(`${host.url}?${new URLSearchParams({ sample: "landsat", pipeline })}`);
      await expect.poll(() => page.evaluate(() => document.querySelector("main").textContent)).toMatch(figures);
    };
    await expectFigures();
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await host.stop();
    await expectFigures();
  } finally {
    await browser.close();
  }
});
