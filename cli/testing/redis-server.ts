import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { silentPort } from "./pith.ts";

export const hasRedisServer = spawnSync("redis-server", ["--version"]).status === 0;

export interface OwnRedis {
  url: string;
  server: ChildProcess;
  client: Redis;
}

/** A server on loopback for one test, which may freeze or kill it. */
export async function ownRedis(): Promise<OwnRedis> {
  const { port, close } = await silentPort();
  close();
  const server = spawn("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""], {
    stdio: "ignore",
  });
  onTestFinished(() => void server.kill("SIGKILL"));
  const url = `redis://127.0.0.1:${port}`;
  const client = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => {});
  onTestFinished(() => client.disconnect());
  await client.ping();
  return { url, server, client };
}
