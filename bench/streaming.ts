// Streams separable rows through the built command, and prints each one-pass method's time and peak memory.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { Random } from "../lib/base/random.ts";
import { countOf, formatBytes } from "../lib/base/wording.ts";
import { table, time, verdict } from "./harness.ts";

const ROWS = 10_000_000;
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

async function measure(file: string, method: string): Promise<string[]> {
  const started = performance.now();
  const args = ["--import", REPORTER, "dist/cli/main.js", "reduce", file, "-p", method, "--stream", "--json"];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "pipe"] });
  const streams = [child.stdio[1], child.stdio[3]] as Readable[];
  const [[code], result, usage] = await Promise.all([once(child, "close"), ...streams.map((stream) => text(stream))]);
  if (code !== 0) throw new Error(`${method} ended with exit code ${code}.`);
  const seconds = (performance.now() - started) / 1000;
  const peak = 1024 * JSON.parse(usage).maxRSS;
  const met = verdict(peak < TARGET_BYTES, `under ${formatBytes(TARGET_BYTES)}`);
  return [`\`${method}\``, JSON.parse(result).rowsOut, time({ seconds }), formatBytes(peak), met];
}

const folder = mkdtempSync(join(tmpdir(), "pith-bench-"));
try {
  const file = join(folder, "rows.csv");
  await pipeline(csvText(), createWriteStream(file));
  const title = `Streaming ${countOf(ROWS, "row")} of ${COLUMNS} columns, ${formatBytes(statSync(file).size)} of CSV`;
  const row = table(title, "method", "prototypes", "time", "memory", "target");
  for (const method of ["drhc", "ib2", "aib2"]) row(...(await measure(file, method)));
} finally {
  rmSync(folder, { recursive: true });
}
