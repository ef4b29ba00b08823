import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

/** The headless shell comes first: the full browser spends a second on each window that no test looks at. */
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

/** Without these, Chromium calls home at every start. */
export const BROWSER_ARGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The browser named by PITH_BROWSER, or one on PATH, or Playwright's own. */
export function findBrowser(): string | undefined {
  const chosen = process.env.PITH_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`PITH_BROWSER names ${chosen}, which does not exist.`);
  return chosen || onPath(NAMES) || [chromium.executablePath()].find(existsSync);
}

/** Debian's own, or the one named by PITH_FIREFOX. */
export function findFirefox(): string | undefined {
  return process.env.PITH_FIREFOX || onPath(["firefox-esr"]);
}

/** Installs Chromium if there is none: from the system's packages where that needs no password, else through Playwright. */
export function ensureBrowser(): string {
  const system = process.getuid?.() === 0 && onPath(["apt-get"]);
  const installers = [
    ...(system ? ["chromium-headless-shell", "chromium"] : []).map(
      (name) => `apt-get update && apt-get install -y --no-install-recommends ${name} fonts-dejavu-core`,
    ),
    "playwright install chromium",
  ];
  for (const command of installers) {
    if (findBrowser()) break;
    console.error("Installing Chromium for the browser tests...");
    spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
  const browser = findBrowser();
  if (!browser) throw new Error("No browser could be installed. Install Chromium, or set PITH_BROWSER to its path.");
  return browser;
}
