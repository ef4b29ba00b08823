// Under `ulimit -v`, as on many clusters, Node cannot reserve the 10 GB of addresses that it puts around each
// WebAssembly memory. A flag does without them, but only from the start of a process.
import { type StdioOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { statsOf } from "./file-identity.ts";
import { STOP_SIGNALS } from "./interruption.ts";

const FLAG = "--disable-wasm-trap-handler";
/** With the flag: 4 GB for a thread's WebAssembly memory, and room for its JavaScript. */
const BYTES_PER_THREAD = 6e9;

/** Infinite where there is none, or where the system does not say. */
function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

export function threadsThatFit(): number {
  return Math.max(1, Math.floor(addressLimit() / BYTES_PER_THREAD));
}

export function needsRestart(): boolean {
  const hasFlag = [...process.execArgv, process.env.NODE_OPTIONS].some((words) => words?.includes(FLAG));
  return !hasFlag && addressLimit() < Infinity && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** Runs this command again with the flag, and ends as that run does. */
export async function restart(): Promise<void> {
  const args = [...process.execArgv, FLAG, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: descriptorsFor(args) });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, "exit");
  if (code === null) process.removeAllListeners(signal).kill(process.pid, signal);
  process.exitCode = code ?? 1;
}

/** In the second run: stops if the first is killed. */
export function followParent(): void {
  if (!process.execArgv.includes(FLAG) || !process.channel) return;
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM")).channel?.unref();
}

/** The standard three, those that the arguments name, as `<(...)` does, and a channel that closes with this process. */
function descriptorsFor(args: string[]): StdioOptions {
  const named = args.map((word) => Number(/\/fd\/(\d+)$/.exec(word)?.[1] ?? 0)).filter((number) => statsOf(number));
  const shared = [0, 1, 2, ...named];
  return [...Array.from({ length: Math.max(...shared) + 1 }, (_, at) => (shared.includes(at) ? at : "ignore")), "ipc"];
}
