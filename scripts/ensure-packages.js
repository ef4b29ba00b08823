// Installs the packages if any is missing or at another version. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/**
 * @param {string} path
 * @returns {{ version?: string, dependencies?: Record<string, string>, devDependencies?: Record<string, string> }}
 */
function readManifest(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

const { dependencies, devDependencies } = readManifest("package.json");
const wanted = Object.entries({ ...dependencies, ...devDependencies });

if (wanted.some(([name, version]) => readManifest(`node_modules/${name}/package.json`).version !== version)) {
  console.error("Installing the packages...");
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    shell: true,
    stdio: "inherit",
  });
  process.exit(status ?? 1);
}
