import { spawnSync } from "node:child_process";

/** Runs a fixed command line, and ends this process if it fails. Its output goes to standard error with `quiet`. */
export function runCommand(command: string, options: { env?: Record<string, string>; quiet?: boolean } = {}): void {
  const { status } = spawnSync(command, {
    shell: true,
    stdio: ["inherit", options.quiet ? process.stderr : "inherit", "inherit"],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...options.env },
  });
  if (status === 0) return;
  console.error(`"${command}" failed.`);
  process.exit(status ?? 1);
}
