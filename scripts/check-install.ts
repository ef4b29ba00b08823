// Installs Pith in empty folders, from npm pack's tarball and from the git URL of the last commit, and uses it there
// as a stranger would: the command, the workbench, the library under strict TypeScript, and in a browser bundle.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "@playwright/test";
import { buildSync } from "esbuild";
import { BROWSER_ARGS, ensureBrowser } from "./browser.ts";

const CSV = "x,y,class\n1,2,a\n8,9,b\n3,2,a\n10,9,b\n";
const REDUCED = "x,y,class\n2,2,a\n9,9,b\n";

const PROGRAM = `
import { loadModel, readDataset, reduce, saveModel, writeDataset } from "pith-workbench";

const result = await reduce(await readDataset(${JSON.stringify(CSV)}), "rhc");
const rows: number = result.rowsOut;
// @ts-expect-error This compiles only where the types are missing.
const wrong: string = result.steps[0].distances;
const [label] = loadModel(saveModel(result)).predict([[7, 7]]);
export const outcome = [rows, label, new TextDecoder().decode(await writeDataset(result.dataset))].join(" ");
`;
const OUTCOME = `2 b ${REDUCED}`;

const PROJECT = {
  "package.json": JSON.stringify({ private: true, type: "module" }),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] },
  }),
  "program.ts": PROGRAM,
  "data.csv": CSV,
};

function run(cwd: string, command: string, ...args: string[]): string {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

async function checkInstall(source: string, folder: string, browser: Browser): Promise<void> {
  console.log(`Installing ${source}`);
  mkdirSync(folder);
  for (const [name, text] of Object.entries(PROJECT)) writeFileSync(join(folder, name), text);
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);

  const pith = join(folder, "node_modules/.bin/pith");
  assert.equal(run(folder, pith, "reduce", "data.csv", "-p", "rhc"), REDUCED);

  run(folder, resolve("node_modules/.bin/tsc"));
  assert.equal((await import(pathToFileURL(join(folder, "program.js")).href)).outcome, OUTCOME);

  const server = spawn(pith, ["--port", "0"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const [url] = /http:\S+/.exec(String(said)) ?? assert.fail("The server did not start.");
    await checkInBrowser(url, folder, browser);
  } finally {
    server.kill();
  }
  console.log("The command, the library, its types, its browser bundle and the workbench all work.");
}

async function checkInBrowser(url: string, folder: string, browser: Browser): Promise<void> {
  const page = await browser.newPage();
  await page.goto(`${url}?sample=iris&pipeline=rhc`);
  await page
    .getByText(/^\d+\.\d+%/)
    .first()
    .waitFor({ timeout: 120_000 });

  const entryPoints = [join(folder, "program.ts")];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
  }).outputFiles;
  await page.route("**/bundle.js", (route) => route.fulfill({ body: text, contentType: "text/javascript" }));
  assert.equal(await page.evaluate('import("/bundle.js").then(({ outcome }) => outcome)'), OUTCOME);
  await page.close();
}

const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });
const scratch = mkdtempSync(join(tmpdir(), "pith-install-"));
try {
  run(".", "npm", "pack", "--loglevel=warn", "--pack-destination", scratch);
  await checkInstall(join(scratch, readdirSync(scratch)[0]), join(scratch, "from-tarball"), browser);
  const commit = run(".", "git", "rev-parse", "HEAD").trim();
  await checkInstall(`git+${pathToFileURL(resolve(".")).href}#${commit}`, join(scratch, "from-git"), browser);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
