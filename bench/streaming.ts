// Streams separable rows through the built command, and prints each one-pass method's time and peak memory.

import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Random } from "../lib/base/random.ts";
import { countOf, formatBytes } from "../lib/base/wording.ts";
import type { ReduceSummary } from "../lib/jobs/reduce.ts";
import { pith } from "./command.ts";
import { table, time, verdict } from "./harness.ts";

const ROWS = 10_000_000;
const COLUMNS = 8;
const CLUSTERS = 20;
const CLASSES = 4;
const TARGET_BYTES = 300e6;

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

function measure(file: string, method: string): (string | number)[] {
  const run = pith<ReduceSummary>("reduce", file, "-p", method, "--stream");
  const met = verdict(run.peakBytes < TARGET_BYTES, `under ${formatBytes(TARGET_BYTES)}`);
  return [`\`${method}\``, run.result.rowsOut, time(run), formatBytes(run.peakBytes), met];
}

const folder = mkdtempSync(join(tmpdir(), "pith-bench-"));
try {
  const file = join(folder, "rows.csv");
  await pipeline(csvText(), createWriteStream(file));
  const title = `Streaming ${countOf(ROWS, "row")} of ${COLUMNS} columns, ${formatBytes(statSync(file).size)} of CSV`;
  const row = table(title, "method", "prototypes", "time", "memory", "target");
  for (const method of ["drhc", "ib2", "aib2"]) row(...measure(file, method));
} finally {
  rmSync(folder, { recursive: true });
}
