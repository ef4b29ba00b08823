// Linux only; elsewhere these give NaN.
import { readFileSync, writeFileSync } from "node:fs";

export function peakBytesOf(pid: number): number {
  try {
    return 1024 * Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** Starts this process's peak afresh, and returns what tells by how much it has risen. */
export function watchMemory(): () => number {
  try {
    writeFileSync("/proc/self/clear_refs", "5");
  } catch {
    return () => Number.NaN;
  }
  const before = peakBytesOf(process.pid);
  return () => peakBytesOf(process.pid) - before;
}
