// Files at the sizes that Pith says it can take.

import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Locator } from "@playwright/test";
import { WorkbenchPage } from "../../e2e/workbench-page.ts";
import { Random } from "../../lib/base/random.ts";
import { formatBytes, formatCount } from "../../lib/base/wording.ts";
import { rowOf } from "../../lib/data/matrix.ts";
import type { ReduceSummary } from "../../lib/jobs/reduce.ts";
import { withSite } from "../../scripts/with-site.ts";
import { pith } from "../command.ts";
import { type Suite, table, time, verdict } from "../harness.ts";
import { peakBytesOf } from "../peak-memory.ts";
import { loadWorkload } from "../workloads.ts";

const TRIVIAL = "random-sampling keep=100";

export const limits: Suite = () =>
  inFolder(async (folder) => {
    const columns = ["size", "rows", "pipeline", "time", "CPU time", "memory", "target"];
    const row = table("Large files, through `pith reduce`", "file", ...columns);
    const [csv, xlsx] = ["in.csv", "in.xlsx"].map((name) => join(folder, name));
    const measure = (title: string, file: string, pipeline: string, mostBytes?: number): void => {
      const run = pith<ReduceSummary>("reduce", file, "-p", pipeline, "-o", join(folder, "out.csv"));
      const size = [formatBytes(statSync(file).size), formatCount(run.result.rowsIn)];
      const cost = [time(run), time({ seconds: run.cpuSeconds }), formatBytes(run.peakBytes)];
      const met = mostBytes ? verdict(run.peakBytes <= mostBytes, formatBytes(mostBytes)) : "";
      row(title, ...size, `\`${pipeline}\``, ...cost, met);
    };
    await writeFashion(csv);
    measure("Fashion-MNIST", csv, TRIVIAL);
    measure("Fashion-MNIST", csv, "enn");
    measure("Fashion-MNIST", csv, "snp keep=100", 1.2e9);
    writeDigits(csv, 2_470_000, 100, 5);
    measure("CSV, 100 columns", csv, TRIVIAL);
    writeDigits(csv, 200_000, 50, 4);
    pith("reduce", csv, "-p", "shuffle", "-o", xlsx);
    measure("xlsx, 50 columns", xlsx, TRIVIAL);
  });

export const pageLimit: Suite = () =>
  inFolder(async (folder) => {
    const file = join(folder, "in.csv");
    const row = table(
      "Large files, in the page",
      "file",
      "size",
      "pipeline",
      "until the plot",
      "a first score",
      "all scores",
      "memory of the tab",
    );
    const measure = (title: string, pipeline: string, scored: boolean): Promise<void> =>
      withSite("out", {}, async (page) => {
        const bench = new WorkbenchPage(page);
        await page.goto(`./?${new URLSearchParams({ pipeline })}`);
        const started = performance.now();
        const until = async (shown: Locator): Promise<string> => {
          await shown.waitFor({ timeout: 600_000 });
          return time({ seconds: (performance.now() - started) / 1000 });
        };
        await bench.upload(file);
        const times = [await until(bench.canvas), "", ""];
        if (scored) {
          const run = page.getByRole("button", { name: /^Run/ }).first();
          if (await run.isVisible()) await run.click();
          times[1] = await until(page.getByText(/^\d\d\.\d\d%$/).first());
          times[2] = await until(page.getByText("Best on all rows").or(page.getByText("Without reduction")).first());
        }
        const session = await page.context().browser()?.newBrowserCDPSession();
        const processes = (await session?.send("SystemInfo.getProcessInfo"))?.processInfo ?? [];
        const peak = Math.max(...processes.filter(({ type }) => type === "renderer").map(({ id }) => peakBytesOf(id)));
        row(title, formatBytes(statSync(file).size), `\`${pipeline}\``, ...times, formatBytes(peak));
      });
    await writeFashion(file);
    await measure("Fashion-MNIST", "snp keep=100", true);
    writeDigits(file, 490_000, 100, 7);
    await measure("CSV, 490,000 x 100", TRIVIAL, false);
  });

async function inFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "pith-limits-"));
  try {
    await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function writeHeader(path: string, stem: string, cols: number): void {
  writeFileSync(path, `${Array.from({ length: cols }, (_, j) => `${stem}${j}`).join()},class\n`);
}

async function writeFashion(path: string): Promise<void> {
  const data = await loadWorkload({ shape: "fashion", rows: 60_000 });
  writeHeader(path, "pixel", data.cols);
  for (let row = 0; row < data.rows; row++) appendFileSync(path, `${rowOf(data, row).join()},${data.labels[row]}\n`);
}

/** A block of 1,000 rows over and over. */
function writeDigits(path: string, rows: number, cols: number, decimals: number): void {
  const random = new Random(0, "limits");
  const line = (): string =>
    `${Array.from({ length: cols }, () => random.uniform().toFixed(decimals)).join()},c${random.below(10)}\n`;
  const block = Buffer.from(Array.from({ length: 1000 }, line).join(""));
  writeHeader(path, "x", cols);
  for (let row = 0; row < rows; row += 1000) appendFileSync(path, block);
}
