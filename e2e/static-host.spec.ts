import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { test as base, expect } from "./fixtures.ts";

const BASE_PATH = "/tools/pith";
const SITE = "test-results/site";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The site built for a base path, on a host that sends no special header and rewrites nothing. */
const test = base.extend({
  baseURL: async ({ browserName: _ }, use) => {
    const env = { ...process.env, PITH_BASE_PATH: BASE_PATH, PITH_SITE_FOLDER: SITE };
    execFileSync(process.execPath, ["--import", "tsx", "scripts/build-site.ts"], { env, stdio: "pipe" });
    const server = createServer(async (request, response) => {
      const path = new URL(request.url as string, "http://host").pathname.replace(/\/$/, "/index.html");
      const body =
        path.startsWith(BASE_PATH) && (await readFile(join(SITE, path.slice(BASE_PATH.length))).catch(() => null));
      response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "text/plain" }).end(body || "");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE_PATH}/`);
    server.close();
  },
});

test.use({ serviceWorkers: "allow" });
test.describe.configure({ timeout: 600_000 });

test("it works from a plain static host under a base path", async ({ page, bench }) => {
  await page.goto("./");
  await bench.button(/^Iris/).click();
  await bench.settled();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  expect(await bench.copied("Copy link")).toContain(`${BASE_PATH}/?sample=iris`);
  await page.getByLabel("Projection").selectOption("umap");
  await expect(bench.canvas).toContainText("UMAP 1");
  expect((await bench.download()).toString()).toContain("setosa");
  for (const title of ["Data", "Compare", "Methods"]) {
    await page.getByRole("link", { name: title, exact: true }).click();
    await expect(page).toHaveURL(new RegExp(`${BASE_PATH}/${title.toLowerCase()}/`));
    await page.reload();
    await expect(page.getByRole("link", { name: title, exact: true })).toHaveAttribute("aria-current", "page");
  }
  await page.getByRole("article").first().scrollIntoViewIfNeeded();
  await expect(page.getByRole("article").first().getByRole("img")).toBeVisible();
  await bench.button("Try it: rhc").click();
  await bench.settled();
});
