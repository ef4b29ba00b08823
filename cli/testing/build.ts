import { execFileSync } from "node:child_process";

/** Runs once before the command line's tests, which use the built command. */
export function setup(): void {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-node.ts", "--no-types"], { stdio: "inherit" });
}
