// Load time against papaparse's own parse, and peak memory against the data's size as float64.
//   npx tsx bench/reading.ts [million cells, default 10]
// Each measurement runs in a process of its own, so that its peak is its own. Times are CPU seconds.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { Random } from "../lib/base/random.ts";
import { formatBytes, formatCount } from "../lib/base/wording.ts";
import { readDataset } from "../lib/formats/read-dataset.ts";

interface Case {
  title: string;
  cols: number;
  cell(random: Random): string;
  label?(name: string): string;
  delimiter?: string;
}

const CASES: Case[] = [
  { title: "4 decimals", cols: 20, cell: (random) => random.normal().toFixed(4) },
  { title: "17 digits", cols: 20, cell: (random) => String(random.normal()) },
  { title: "pixels", cols: 784, cell: (random) => String(random.below(256)) },
  { title: "2 columns", cols: 2, cell: (random) => random.normal().toFixed(6) },
  { title: "20,000 columns", cols: 20_000, cell: (random) => random.normal().toFixed(4) },
  { title: "quoted labels", cols: 20, cell: (random) => random.normal().toFixed(4), label: (name) => `"${name}"` },
  { title: "decimal commas", cols: 20, cell: (random) => random.normal().toFixed(4).replace(".", ","), delimiter: ";" },
];

const MOST_TIME_RATIO = 1.5;
/** Beyond this papaparse's result outgrows Node's heap, or the file its longest string. */
const MOST_CELLS_FOR_PAPAPARSE = 20e6;

interface Measurement {
  seconds: number;
  peakBytes: number;
}

async function measure(reader: string, path: string): Promise<Measurement> {
  const bytes = readFileSync(path);
  const text = reader === "papaparse" ? bytes.toString() : "";
  const before = process.cpuUsage();
  if (reader === "papaparse") Papa.parse(text);
  else await readDataset(bytes);
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, peakBytes: process.resourceUsage().maxRSS * 1024 };
}

function measureApart(reader: string, path: string): Measurement {
  const output = execFileSync(process.execPath, [...process.execArgv, process.argv[1], "--measure", reader, path]);
  return JSON.parse(output.toString());
}

function writeCase({ cols, cell, label = String, delimiter = "," }: Case, rows: number, path: string): void {
  const random = new Random(0, "reading");
  writeFileSync(path, `${[...Array.from({ length: cols }, (_, j) => `f${j}`), "class"].join(delimiter)}\n`);
  const line = (): string =>
    [...Array.from({ length: cols }, () => cell(random)), label(`c${random.below(10)}`)].join(delimiter);
  // One block of rows over and over: no reader is the quicker for that, and the file is written much sooner.
  const block = Array.from({ length: Math.min(rows, Math.ceil(200_000 / cols)) }, () => `${line()}\n`);
  for (let row = 0; row < rows; row += block.length) appendFileSync(path, block.slice(0, rows - row).join(""));
}

function runCase(test: Case, cells: number, path: string): Record<string, string | boolean> {
  const rows = Math.ceil(cells / test.cols);
  writeCase(test, rows, path);
  const ours = measureApart("pith", path);
  const theirs = cells <= MOST_CELLS_FOR_PAPAPARSE ? measureApart("papaparse", path) : null;
  const ratio = theirs && ours.seconds / theirs.seconds;
  const allowed = 3 * 8 * rows * test.cols + 200e6;
  return {
    file: test.title,
    rows: formatCount(rows),
    size: formatBytes(statSync(path).size),
    pith: ours.seconds.toFixed(2),
    papaparse: theirs?.seconds.toFixed(2) ?? "-",
    ratio: ratio?.toFixed(2) ?? "-",
    peak: formatBytes(ours.peakBytes),
    allowed: formatBytes(allowed),
    holds: (ratio ?? 0) <= MOST_TIME_RATIO && ours.peakBytes <= allowed,
  };
}

if (process.argv[2] === "--measure") console.log(JSON.stringify(await measure(process.argv[3], process.argv[4])));
else {
  const folder = mkdtempSync(join(tmpdir(), "pith-reading-"));
  try {
    const results = CASES.map((test) => runCase(test, Number(process.argv[2] ?? 10) * 1e6, join(folder, "data.csv")));
    console.log(
      `Targets: at most ${MOST_TIME_RATIO} times papaparse's time, and 3 times the float64 size plus 200 MB.`,
    );
    console.table(results);
    if (!results.every(({ holds }) => holds)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
