// Builds what runs on Node: the command, its worker thread, the library, and the library's types.
// `--no-types` skips the last, which is most of the time.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "esbuild";

const withTypes = !process.argv.includes("--no-types");
rmSync(withTypes ? "dist" : "dist/chunks", { recursive: true, force: true });

await build({
  entryPoints: ["cli/main.ts", "cli/thread.ts", "lib/index.ts"],
  outbase: ".",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  // The library shares its chunks with the command, and has to bundle into browser apps too.
  platform: "neutral",
  target: "node20",
  packages: "external",
  external: ["node:*"],
  logLevel: "warning",
});

if (withTypes) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"], {
    stdio: "inherit",
  });
}
