import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { withSite } from "../../scripts/with-site.ts";
import { inTurn, SCRATCH, type Suite, type Timing, table, time, times, verdict } from "../harness.ts";
import { medianSeconds, type RunPlan } from "../time-runs.ts";

const PLAN: RunPlan = { mostRuns: 8, budget: 10 };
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

  let version: string | undefined;
  const inBrowser = (): Promise<{ seconds: number }> =>
    withSite(site, {}, async (page) => {
      version = page.context().browser()?.version().split(".")[0];
      await page.goto("/");
      const runs: number[] = await page.evaluate(`timeFolds(${JSON.stringify(PIPELINE)}, ${JSON.stringify(PLAN)})`);
      return { seconds: medianSeconds(runs) };
    });
  const inNode = (): Timing => bench.ours({ kind: "folds", data, pipeline: PIPELINE, threads: 2 }, PLAN);
  const [node, chromium] = await inTurn(3, inNode, inBrowser);
  const ratio = chromium.seconds / node.seconds;
  const row = table("In Chromium, on two threads", "work", "Node", `Chromium ${version}`, "ratio", "target");
  row("5-fold `enn \\| rhc`, shuttle", time(node), time(chromium), times(ratio), verdict(ratio <= 1.3, "within 1.3x"));
};
