// Streams separable rows through the built command, and prints each one-pass method's time and peak memory.
// Usage: npm run build && npx tsx bench/streaming.ts [rows]

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { Random } from "../lib/base/random.ts";
import { countOf, formatBytes, formatSeconds } from "../lib/base/wording.ts";

const ROWS = Number(process.argv[2] ?? 10_000_000);
const COLUMNS = 8;
const CLUSTERS = 20;
const CLASSES = 4;
const TARGET_BYTES = 300e6;

/** Loaded into the command, to report its own use of the machine on file descriptor 3. */
const REPORTER = `data:text/javascript,
  import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** Unit Gaussians with centres uniform in [0, 20] per column, dealt to the classes. */
function* csvText(): Generator<string> {
  const random = new Random(0, "streaming");
  const centres = Array.from({ length: CLUSTERS }, () => Array.from({ length: COLUMNS }, () => 20 * random.uniform()));
  let lines = `${centres[0].map((_, j) => `x${j + 1}`).join(",")},class\n`;
  for (let row = 0; row < ROWS; row++) {
    const cluster = random.below(CLUSTERS);
    for (const centre of centres[cluster]) lines += `${Math.round((centre + random.normal()) * 1000) / 1000},`;
    lines += `c${cluster % CLASSES}\n`;
    if (lines.length < 1e5) continue;
    yield lines;
    lines = "";
  }
  yield lines;
}

/** Returns the peak memory, in bytes. */
async function measure(file: string, method: string): Promise<number> {
  const started = performance.now();
  const args = ["--import", REPORTER, "dist/cli/main.js", "reduce", file, "-p", method, "--stream", "--json"];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "pipe"] });
  const streams = [child.stdio[1], child.stdio[3]] as Readable[];
  const [[code], result, usage] = await Promise.all([once(child, "close"), ...streams.map((stream) => text(stream))]);
  if (code !== 0) throw new Error(`${method} ended with exit code ${code}.`);
  const { maxRSS, userCPUTime, systemCPUTime }: NodeJS.ResourceUsage = JSON.parse(usage);
  const figures = [
    countOf(JSON.parse(result).rowsOut, "prototype"),
    formatSeconds((performance.now() - started) / 1000),
    `${formatSeconds((userCPUTime + systemCPUTime) / 1e6)} of CPU`,
    `${formatBytes(1024 * maxRSS)} at the peak`,
  ];
  console.log(`${method.padEnd(5)} ${figures.join(", ")}`);
  return 1024 * maxRSS;
}

const folder = mkdtempSync(join(tmpdir(), "pith-bench-"));
try {
  const file = join(folder, "rows.csv");
  await pipeline(csvText(), createWriteStream(file));
  console.log(`${countOf(ROWS, "row")} of ${COLUMNS} columns, ${formatBytes(statSync(file).size)} of CSV`);
  let most = 0;
  for (const method of ["drhc", "ib2", "aib2"]) most = Math.max(most, await measure(file, method));
  console.log(`Target: under ${formatBytes(TARGET_BYTES)}. ${most < TARGET_BYTES ? "Met" : "Missed"}.`);
} finally {
  rmSync(folder, { recursive: true });
}
