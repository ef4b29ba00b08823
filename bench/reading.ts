// Load time against papaparse's own parse, and peak memory against the data's size as float64.
// Each measurement runs in a process of its own, so that its peak is its own.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../lib/base/random.ts";
import { formatBytes, formatCount } from "../lib/base/wording.ts";
import { table, time, times, verdict } from "./harness.ts";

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

const CELLS = 10e6;

interface Measurement {
  seconds: number;
  peakBytes: number;
}

/** Run by plain Node on the built library, since a TypeScript loader would add its own memory. */
const MEASURE = `
  import { readFileSync } from "node:fs";
  import Papa from "papaparse";
  import { readDataset } from "pith-workbench";
  const [reader, path] = process.argv.slice(1);
  const bytes = readFileSync(path);
  const text = reader === "papaparse" ? bytes.toString() : "";
  const started = performance.now();
  if (reader === "papaparse") Papa.parse(text);
  else await readDataset(bytes);
  const seconds = (performance.now() - started) / 1000;
  console.log(JSON.stringify({ seconds, peakBytes: process.resourceUsage().maxRSS * 1024 }));`;

function measureApart(reader: string, path: string): Measurement {
  const args = ["--input-type=module", "--eval", MEASURE, reader, path];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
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

function runCase(test: Case, path: string): string[] {
  const rows = Math.ceil(CELLS / test.cols);
  writeCase(test, rows, path);
  const ours = measureApart("pith", path);
  const theirs = measureApart("papaparse", path);
  const ratio = ours.seconds / theirs.seconds;
  const allowed = 3 * 8 * rows * test.cols + 200e6;
  const met = verdict(ratio <= 1.5 && ours.peakBytes <= allowed, `1.5x, ${formatBytes(allowed)}`);
  const size = formatBytes(statSync(path).size);
  return [
    test.title,
    formatCount(rows),
    size,
    time(ours),
    time(theirs),
    times(ratio),
    formatBytes(ours.peakBytes),
    met,
  ];
}

const folder = mkdtempSync(join(tmpdir(), "pith-reading-"));
try {
  const row = table(
    "Reading 10,000,000 cells of CSV",
    "file",
    "rows",
    "size",
    "Pith",
    "papaparse",
    "ratio",
    "memory",
    "target",
  );
  for (const test of CASES) row(...runCase(test, join(folder, "data.csv")));
} finally {
  rmSync(folder, { recursive: true });
}
