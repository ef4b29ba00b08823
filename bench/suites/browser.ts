import { once } from "node:events";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { buildSync } from "esbuild";
import { createSiteServer } from "../../cli/static-server.ts";
import { BROWSER_ARGS, ensureBrowser } from "../../scripts/browser.ts";
import { SCRATCH, type Suite, table, time, times, verdict } from "../harness.ts";
import { medianSeconds, type RunPlan } from "../time-runs.ts";

const PLAN: RunPlan = { mostRuns: 12, budget: 10 };
const PIPELINE = "enn | rhc";

/** The same folds on the same pool, once with Web Workers and once with worker_threads. */
export const browser: Suite = async (bench) => {
  const data = bench.dataset("keel/shuttle");
  const site = join(SCRATCH, "site");
  mkdirSync(site, { recursive: true });
  const entryPoints = { page: "bench/in-browser.ts", worker: "workers/task.worker.ts" };
  buildSync({ entryPoints, outdir: site, bundle: true, format: "esm", target: "es2023" });
  writeFileSync(join(site, "index.html"), '<!doctype html><script type="module" src="page.js"></script>');
  copyFileSync(data.file, join(site, "data.csv.gz"));

  const node = bench.ours({ kind: "folds", data, pipeline: PIPELINE, threads: 2 }, PLAN);
  const server = (await createSiteServer(site)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const instance = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });
  try {
    const page = await instance.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const seconds = medianSeconds(
      await page.evaluate(`timeFolds(${JSON.stringify(PIPELINE)}, ${JSON.stringify(PLAN)})`),
    );
    const ratio = seconds / node.seconds;
    const row = table(
      "In Chromium, on two threads",
      "work",
      "Node",
      `Chromium ${instance.version().split(".")[0]}`,
      "ratio",
      "target",
    );
    row(
      "5-fold `enn \\| rhc`, shuttle",
      time(node),
      time({ seconds }),
      times(ratio),
      verdict(ratio <= 1.3, "within 1.3x"),
    );
  } finally {
    await instance.close();
    server.close();
  }
};
