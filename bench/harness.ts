import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { formatBytes } from "../lib/base/wording.ts";
import type { Matrix } from "../lib/data/matrix.ts";
import { LAYOUT_ADVICE, requireSets } from "../lib/testing/public-data.ts";
import type { Job, Measured } from "./measure.ts";
import { DEFAULT_PLAN, medianSeconds, type RunPlan } from "./time-runs.ts";

/** Inside the package, so that the bundles find its dependencies and its worker script. */
export const SCRATCH = ".bench";
const PYTHON = process.env.PITH_PYTHON ?? "/usr/bin/python3";

/** Processor time in place of the clock, for a machine that has other work to do. */
const CLOCK = { cpuTime: process.argv.includes("--cpu-time") };

export interface Timing extends Measured {
  /** The median; NaN where it failed or ran out of time. */
  seconds: number;
}

/** A part of the benchmark. It prints its own tables. */
export type Suite = (bench: Harness) => void | Promise<void>;

/** Runs our jobs and the peers' one at a time, each in a fresh process. */
export class Harness {
  constructor(
    private readonly dataFolder: string | undefined,
    private readonly methods?: readonly string[],
  ) {
    mkdirSync(SCRATCH, { recursive: true });
    const target = { platform: "node", target: "node20", format: "esm", packages: "external" } as const;
    buildSync({ ...target, entryPoints: ["bench/measure.ts"], bundle: true, outdir: SCRATCH });
  }

  /** Those that `--methods` names; all, without that flag. */
  chosen<T extends { id: string }>(methods: readonly T[]): T[] {
    return methods.filter(({ id }) => this.methods?.includes(id) ?? true);
  }

  /** For instance "keel/letter". */
  dataset(name: string): { file: string } {
    if (!this.dataFolder) throw new Error(`It needs the public set ${name}: pass --data DIR. ${LAYOUT_ADVICE}`);
    return { file: requireSets(this.dataFolder, [name])[0] };
  }

  ours(job: Job, plan: Partial<RunPlan> & { timeout?: number } = {}): Timing {
    return measureIn(process.execPath, join(SCRATCH, "measure.js"), { ...job, ...DEFAULT_PLAN, ...plan }, plan.timeout);
  }

  peer(tool: string, points: Matrix & { labels?: Int32Array }, plan: Partial<RunPlan> = {}): Timing {
    const file = join(SCRATCH, "points.bin");
    const parts = [Float64Array.of(points.rows, points.cols), points.values, Float64Array.from(points.labels ?? [])];
    writeFileSync(file, Buffer.concat(parts.map((part) => Buffer.from(part.buffer, part.byteOffset, part.byteLength))));
    return measureIn(PYTHON, "bench/peers.py", { tool, file, ...DEFAULT_PLAN, ...plan });
  }

  /** Asks bench/judge.py. */
  judge<Answer>(job: object): Answer {
    const { status, stdout, stderr, error } = spawnSync(PYTHON, ["bench/judge.py", JSON.stringify(job)], {
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`bench/judge.py needs pandas and scikit-learn:\n${error?.message ?? stderr}`);
    return JSON.parse(stdout);
  }

  peerVersions(): string {
    const { status, stdout } = spawnSync(PYTHON, ["bench/peers.py", "versions"], { encoding: "utf8" });
    if (status === 0) return stdout.trim();
    return "missing: apt-get install python3-sklearn python3-imblearn python3-xgboost python3-faiss libopenblas0-pthread";
  }
}

function measureIn(program: string, script: string, job: object, timeout?: number): Timing {
  const options = { encoding: "utf8", timeout: timeout && 1000 * timeout } as const;
  const { status, signal, stdout, stderr, error } = spawnSync(
    program,
    [script, JSON.stringify({ ...CLOCK, ...job })],
    options,
  );
  if (timeout && signal === "SIGTERM")
    return { runs: [], seconds: Number.NaN, peakBytes: 0, error: `over ${timeout} s` };
  if (status !== 0) throw new Error(`${script} failed on ${JSON.stringify(job)}:\n${error?.message ?? stderr}`);
  const measured: Measured = JSON.parse(stdout);
  return { ...measured, seconds: measured.error ? Number.NaN : medianSeconds(measured.runs) };
}

/** Measures the contestants in turn, so that a slow spell of the machine hits all alike. Gives each one's median round. */
export async function inTurn<T extends { seconds: number }>(
  rounds: number,
  ...contestants: (() => T | Promise<T>)[]
): Promise<T[]> {
  const timings: T[][] = contestants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [place, measure] of contestants.entries()) timings[place].push(await measure());
  }
  return timings.map((own) => own.sort((a, b) => a.seconds - b.seconds)[rounds >> 1]);
}

export function time({ seconds, error }: Pick<Timing, "seconds" | "error">): string {
  if (error) return error.startsWith("over") ? error : "refused";
  return seconds < 0.9995 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;
}

export function memory({ peakBytes }: Timing): string {
  return peakBytes > 0 ? formatBytes(peakBytes) : "";
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : ratio < 100 ? 1 : 0)}x`;
}

export function verdict(met: boolean, target: string): string {
  return `${target}: ${met ? "met" : "**missed**"}`;
}

/** Starts a Markdown table, and returns the function that prints a row of it. */
export function table(title: string, ...columns: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map((_, column) => (column === 0 ? "---" : "--:")));
  return row;
}
