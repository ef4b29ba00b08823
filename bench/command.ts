import { spawnSync } from "node:child_process";

interface Timed<Result> {
  result: Result;
  seconds: number;
  cpuSeconds: number;
}

/** Runs the built command with `--json`. */
export function pith<Result>(...args: string[]): Timed<Result> {
  const started = performance.now();
  // The shell's `times` ends with its children's user and system time, all threads included.
  const command = ["-c", '"$@" && times >&2', "sh", process.execPath, "dist/cli/main.js", ...args, "--json"];
  const { status, stdout, stderr } = spawnSync("sh", command, { encoding: "utf8", maxBuffer: 1e9 });
  if (status !== 0) throw new Error(`pith ${args.join(" ")} failed:\n${stderr}`);
  const spans = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    result: JSON.parse(stdout),
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: spans.reduce((total, [, minutes, seconds]) => total + 60 * Number(minutes) + Number(seconds), 0),
  };
}
