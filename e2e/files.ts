import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { test } from "@playwright/test";

export const PITH = resolve("dist/cli/main.js");

/** What the command line prints. */
export function pith(...args: string[]): Buffer {
  return execFileSync(process.execPath, [PITH, ...args], { stdio: "pipe", maxBuffer: 1e8 });
}

export function sampleText(id: string): string {
  return gunzipSync(readFileSync(`public/samples/${id}.csv.gz`)).toString();
}

/** Writes into the current test's own folder, and returns the path. */
export function fileOf(name: string, contents: string | Uint8Array): string {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

export function csvOf(header: string, rows: number, line: (row: number) => (string | number)[]): string {
  return `${header}\n${Array.from({ length: rows }, (_, row) => `${line(row).join(",")}\n`).join("")}`;
}

/** Two classes far apart, so that every method and fold gets them right. */
export const SEPARABLE = csvOf("width,height,kind", 40, (row) => [
  (row % 2) * 50 + (row % 7),
  (row * 13) % 11,
  row % 2 ? "large" : "small",
]);
