import { formatSeconds } from "../../lib/base/wording.ts";
import { printable } from "./text.ts";

/** A run that ends sooner shows no bar at all. */
const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[K";

let drawn = false;

interface ProgressLine {
  label: string;
  /** Null until it is known, which for standard input is never. */
  fraction: number | null;
}

interface ProgressReporter {
  onProgress(fraction: number): void;
  relabel(label: string): void;
}

/** Keeps a progress bar on show until `work` ends. Nothing is drawn unless on a terminal. */
export async function showProgress<T>(label: string, work: (reporter: ProgressReporter) => Promise<T>): Promise<T> {
  const line: ProgressLine = { label, fraction: null };
  const reporter: ProgressReporter = {
    onProgress: (fraction) => Object.assign(line, { fraction }),
    relabel: (text) => Object.assign(line, { label: text }),
  };
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work(reporter);
  const started = performance.now();
  const timer = setInterval(() => draw(line, performance.now() - started), REDRAW_MILLISECONDS);
  try {
    return await work(reporter);
  } finally {
    clearInterval(timer);
    clearProgress();
  }
}

export function clearProgress(): void {
  if (drawn) process.stderr.write(CLEAR_LINE);
  drawn = false;
}

function draw({ label, fraction }: ProgressLine, milliseconds: number): void {
  if (milliseconds < QUIET_MILLISECONDS) return;
  const parts = [...(fraction === null ? [] : [bar(fraction)]), formatSeconds(milliseconds / 1000), printable(label)];
  // A line that wraps could not be drawn over.
  process.stderr.write(CLEAR_LINE + parts.join("  ").slice(0, (process.stderr.columns || 80) - 1));
  drawn = true;
}

function bar(fraction: number): string {
  const filled = "█".repeat(Math.round(fraction * BAR_WIDTH));
  return `${filled.padEnd(BAR_WIDTH, "░")} ${String(Math.floor(fraction * 100)).padStart(3)}%`;
}
