import { readFileSync, writeFileSync } from "node:fs";

/** Starts the peak afresh, and returns what tells by how much it has risen. Linux only; elsewhere that is NaN. */
export function watchMemory(): () => number {
  const peak = (): number => 1024 * Number(/VmHWM:\s+(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]);
  try {
    writeFileSync("/proc/self/clear_refs", "5");
    const before = peak();
    return () => peak() - before;
  } catch {
    return () => Number.NaN;
  }
}
