import { spawnSync } from "node:child_process";

/** Loaded into the command, to report its own use of the machine on file descriptor 3. */
const REPORTER = `data:text/javascript,
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

export interface Timed<Result> {
  result: Result;
  seconds: number;
  /** Of all its threads. */
  cpuSeconds: number;
  peakBytes: number;
}

/** Runs the built command with `--json`. */
export function pith<Result>(...args: string[]): Timed<Result> {
  const started = performance.now();
  const command = ["--import", REPORTER, "dist/cli/main.js", ...args, "--json"];
  const { status, stdout, stderr, output } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    maxBuffer: 1e9,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(`pith ${args.join(" ")} failed:\n${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(output[3] ?? "");
  return {
    result: JSON.parse(stdout),
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    peakBytes: 1024 * usage.maxRSS,
  };
}
