// Builds the kernels, the site and the command. A part whose sources have not changed is left as it is,
// because npm runs this on every install and pack, and twice in an install from git.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCommand } from "./run-command.ts";

const COMMON = ["lib", "package.json", "tsconfig.json"];

const PARTS = [
  {
    name: "the command and the library",
    output: "dist",
    command: "tsx scripts/build-node.ts",
    sources: ["cli", "scripts"],
  },
  {
    name: "the workbench",
    output: "out",
    command: "tsx scripts/build-site.ts",
    sources: ["app", "components", "workers", "public", "docs/league.json", "next.config.js", "scripts/build-site.ts"],
  },
];

function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return /\.(test|check)\.tsx?$/.test(path) ? [] : [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function hashOf(sources: string[]): string {
  const hash = createHash("sha256").update(process.env.PITH_BASE_PATH ?? "");
  for (const file of sources.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

// Standard output stays clear for npm, whose `pack` prints the tarball's name there.
runCommand("tsx scripts/build-kernels.ts", { quiet: true });
for (const { name, output, command, sources } of PARTS) {
  const stamp = join(output, ".sources");
  const hash = hashOf([...COMMON, ...sources]);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) continue;
  console.error(`Building ${name}...`);
  process.env.PITH_BUILD = hash;
  runCommand(command, { quiet: true });
  writeFileSync(stamp, hash);
}
