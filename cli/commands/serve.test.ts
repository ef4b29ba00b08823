import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installedCopy } from "../testing/installed.ts";
import { silentPort } from "../testing/pith.ts";

const SITE = {
  "out/index.html": "home",
  "out/data.html": "data page",
  "out/data/tree.txt": "tree",
  "out/compare/index.html": "compare page",
  "out/404.html": "lost",
  "out/_next/static/a.js": "script",
  "out/iris.csv.gz": "packed",
  "outside.txt": "private",
};

async function served() {
  const folder = installedCopy(SITE);
  symlinkSync(join(folder.path, "outside.txt"), join(folder.path, "out/link.txt"));
  const [url, port] = await folder.start("", { PORT: "0" }).says(/http:\/\/127\.0\.0\.1:(\d+)/);
  return { url, port };
}

test("serves clean URLs on loopback, isolated and compressed", async () => {
  const { url } = await served();
  const pages = { "/?sample=iris": "home", "/data": "data page", "/data/": "data page", "/compare": "compare page" };
  for (const [path, text] of Object.entries(pages)) expect(await (await fetch(url + path)).text()).toBe(text);
  expect(Object.fromEntries((await fetch(`${url}/_next/static/a.js`)).headers)).toMatchObject({
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
    "content-type": "text/javascript; charset=utf-8",
    "content-encoding": "gzip",
    "cache-control": expect.stringContaining("immutable"),
  });
  expect((await fetch(`${url}/iris.csv.gz`)).headers.has("content-encoding")).toBe(false);
  const missing = await fetch(`${url}/nothing`);
  expect([missing.status, await missing.text()]).toEqual([404, "lost"]);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});

test("serves nothing outside the site", async () => {
  const { port } = await served();
  const statuses = { "/../outside.txt": 404, "/..%2foutside.txt": 404, "/link.txt": 404, "/a%00": 404, "/%zz": 400 };
  for (const [path, status] of Object.entries(statuses)) {
    const [response] = await once(get({ host: "127.0.0.1", port, path }), "response");
    expect([path, response.resume().statusCode]).toEqual([path, status]);
  }
});

test("says what to do when the port is taken", async () => {
  const { port } = await silentPort();
  const { code, stderr } = await installedCopy(SITE).run(`--port ${port}`);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/is taken.*--port/)]);
});
