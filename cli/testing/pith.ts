// Runs the built command as a user would, in a folder of its own.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished, vi } from "vitest";
import { rowOf } from "../../lib/data/matrix.ts";
import { type BlobOptions, blobs } from "../../lib/testing/datasets.ts";

export interface Exit {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  process: ChildProcessWithoutNullStreams;
  ended: Promise<Exit>;
  /** Waits until either stream has matched, and returns the match. */
  says(pattern: RegExp): Promise<RegExpExecArray>;
}

/** A folder with these files, which goes when the test ends, as does any process that is still running in it. */
export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), "pith-"));
  main = resolve("dist/cli/main.js");

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.path, name), text);
    onTestFinished(() => rmSync(this.path, { recursive: true, force: true }));
  }

  read(name: string): string {
    return readFileSync(join(this.path, name), "utf8");
  }

  list(): string[] {
    return readdirSync(this.path).sort();
  }

  /** `line` is split as a shell would split it, at spaces outside single quotes. */
  start(line: string, env: Record<string, string> = {}): Running {
    const args = Array.from(line.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);
    return this.spawn(process.execPath, [this.main, ...args], env);
  }

  /** For limits and redirections. The script calls the command as `pith`, which takes the shell's place. */
  shell(script: string): Running {
    const pith = 'pith() { exec "$NODE" $NODE_FLAGS "$MAIN" "$@"; }';
    return this.spawn("bash", ["-c", `${pith}; ${script}`], { NODE: process.execPath, MAIN: this.main });
  }

  private spawn(program: string, args: string[], env: Record<string, string>): Running {
    const child = spawn(program, args, { cwd: this.path, env: { ...process.env, ...env } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const heard = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text: string) => {
        heard[name] += text;
      });
    }
    child.stdin.on("error", () => {});
    const match = (pattern: RegExp): RegExpExecArray => {
      const found = pattern.exec(heard.stdout + heard.stderr);
      if (!found) throw new Error(`${args.join(" ")} has not said ${pattern}:\n${heard.stdout}${heard.stderr}`);
      return found;
    };
    return {
      process: child,
      ended: once(child, "close").then(([code]) => ({ code, ...heard })),
      says: (pattern) => vi.waitFor(() => match(pattern), { timeout: 60_000, interval: 20 }),
    };
  }

  run(line: string, input = ""): Promise<Exit> {
    const { process, ended } = this.start(line);
    process.stdin.end(input);
    return ended;
  }

  /** The result of a command that has to succeed. Times are left out, so that results can be compared. */
  async json(line: string): Promise<unknown> {
    const { code, stdout, stderr } = await this.run(`${line} --json`);
    if (code !== 0) throw new Error(`pith ${line} ended with ${code}:\n${stderr}`);
    return JSON.parse(stdout, (key, value) => (key === "seconds" ? undefined : value));
  }
}

export function blobsCsv(options: BlobOptions = {}): string {
  const data = blobs({ spread: 1.5, ...options });
  const header = [...data.features.map((_, j) => `x${j}`), "class"];
  const lines = Array.from(data.labels, (label, row) => [
    ...Array.from(rowOf(data, row), (value) => value.toFixed(3)),
    data.classes[label],
  ]);
  return [header, ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}

/** A loopback port of our own that takes connections and says nothing, until it is closed. */
export async function silentPort(): Promise<{ port: number; close(): void }> {
  const server = createServer((socket) => socket.on("error", () => {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}
