// Exports the site, and then the service worker that keeps a copy of it, which has to know every file.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "esbuild";
import { runCommand } from "./run-command.ts";

const folder = process.env.PITH_SITE_FOLDER ?? "out";
/** Hosts refuse some hidden files and sources, and give error pages an error's status. One such would spoil the copy. */
const LEFT_OUT = /^(\.|404|_not-found|offline-worker)|\.ts$/;

runCommand("node node_modules/next/dist/bin/next build");

const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => !LEFT_OUT.test(path) && statSync(join(folder, path)).isFile())
  .sort();
const hash = createHash("sha256");
for (const path of files) hash.update(path).update(readFileSync(join(folder, path)));
const addresses = files.map((path) => path.replace(/(^|\/)index\.html$/, "$1"));

await build({
  entryPoints: ["workers/offline.worker.ts"],
  outfile: join(folder, "offline-worker.js"),
  bundle: true,
  target: "es2022",
  define: { BUILD: JSON.stringify({ id: hash.digest("hex").slice(0, 16), files: addresses }) },
  logLevel: "warning",
});
