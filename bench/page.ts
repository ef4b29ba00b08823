// The workbench with 100,000 rows: main-thread tasks during a run, frames while exploring, and the first page's size.
import type { Page } from "@playwright/test";
import { firstPageBytes } from "../e2e/first-page-size.ts";
import { WorkbenchPage } from "../e2e/workbench-page.ts";
import { quantile } from "../lib/base/summaries.ts";
import { generate } from "../lib/data/generators.ts";
import { writeDataset } from "../lib/formats/write/write-dataset.ts";
import { withSite } from "../scripts/with-site.ts";
import { table, verdict } from "./harness.ts";

const MOVES = 60;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds by the clock, and of the thread's own CPU time. */
  dur?: number;
  tdur?: number;
}

/** The tasks of the page's main thread while `act` lasts. */
async function traced(page: Page, act: () => Promise<void>): Promise<TraceEvent[]> {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"] });
  await page.evaluate(() => performance.mark("main thread"));
  await act();
  const events: TraceEvent[] = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const main = events.find(({ name }) => name === "main thread");
  return events.filter(({ name, pid, tid }) => name === "RunTask" && pid === main?.pid && tid === main.tid);
}

/** Milliseconds from each input until the frame that shows it has been drawn. */
async function frameTimes(page: Page, move: (step: number) => Promise<void>): Promise<number[]> {
  await page.evaluate(`
    window.frameTimes = [];
    for (const type of ["pointermove", "wheel"]) window["on" + type] = () => {
      const start = performance.now();
      requestAnimationFrame(() => setTimeout(() => frameTimes.push(performance.now() - start)));
    };`);
  for (let step = 0; step < MOVES; step++) await move(step);
  return page.evaluate("frameTimes");
}

function longest(tasks: TraceEvent[], figure: "dur" | "tdur"): number {
  return tasks.reduce((most, task) => Math.max(most, task[figure] ?? 0), 0) / 1000;
}

const csv = await writeDataset(generate("blobs", { rows: 100_000 }));
const ms = (milliseconds: number): string => `${milliseconds.toFixed(0)} ms`;

await withSite("out", { viewport: { width: 1440, height: 900 } }, async (page) => {
  const row = table("The page, with 100,000 rows", "what", "measured", "target");
  const bytes = await firstPageBytes(page);
  row(
    "JavaScript of the first page, gzipped",
    `${Math.round(bytes / 1000)} kB`,
    verdict(bytes < 300e3, "under 300 kB"),
  );

  const bench = new WorkbenchPage(page);
  await bench.start("knn", { name: "blobs.csv", text: csv });
  const tasks = await traced(page, async () => {
    await bench.type("enn k=3 | rhc");
    await page.waitForURL(/rhc/);
    await page.waitForFunction("!document.querySelector('[aria-busy=true]')", null, { polling: 500, timeout: 0 });
  });
  await bench.settled();
  row(
    "longest main-thread task in `enn \\| rhc`",
    `${ms(longest(tasks, "dur"))} (${ms(longest(tasks, "tdur"))} of CPU)`,
    verdict(longest(tasks, "dur") <= 100, "100 ms at most"),
  );

  const { x = 0, y = 0, width = 0, height = 0 } = (await bench.canvas.boundingBox()) ?? {};
  const circle = (step: number): Promise<void> =>
    page.mouse.move(x + width / 2 + 80 * Math.cos(step / 5), y + height / 2 + 80 * Math.sin(step / 5));
  const gestures: Record<string, (step: number) => Promise<void>> = {
    hover: circle,
    pan: async (step) => {
      if (step === 0) await page.mouse.down();
      await circle(step);
      if (step === MOVES - 1) await page.mouse.up();
    },
    zoom: (step) => page.mouse.wheel(0, step % 30 < 16 ? -60 : 60),
  };
  for (const [name, move] of Object.entries(gestures)) {
    let frames: number[] = [];
    const work = await traced(page, async () => {
      frames = await frameTimes(page, move);
    });
    const worst = Math.max(...frames);
    row(
      `${name}: median and worst frame`,
      `${ms(quantile(frames, 0.5))}, ${ms(worst)} (${ms(longest(work, "tdur"))} of CPU)`,
      verdict(worst < 50, "under 50 ms"),
    );
  }
});
