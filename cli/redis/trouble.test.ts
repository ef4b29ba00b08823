import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { blobsCsv, Folder } from "../testing/pith.ts";
import { hasRedisServer, ownRedis } from "../testing/redis-server.ts";
import { LIFE_MILLISECONDS, SILENCE_MILLISECONDS } from "./lifetime.ts";

const csv = blobsCsv({ rows: 600 });
const QUICK = "reduce a.csv -p enn --partitions 2";
const ENDLESS_STEP = "'snp keep=50% epochs=10000000'";
const ENDLESS = `reduce a.csv -p ${ENDLESS_STEP} --partitions 2`;

// The tests use a server of their own, but only where Redis was asked for.
describe.runIf(process.env.PITH_TEST_REDIS && hasRedisServer)("trouble with the queue", () => {
  async function setUp() {
    const redis = await ownRedis();
    const folder = new Folder({ "a.csv": csv, "r.csv": "earlier" });
    const start = (line, database = 0) => folder.start(`${line} --redis ${redis.url}/${database}`);
    return { ...redis, folder, start, startWorker: (database) => start("worker --threads 1", database) };
  }

  /** Spares the wait until the silence of a stopped client is noticed. */
  async function ageRuns(client) {
    await delay(100);
    for (const key of await client.keys("pith:run:*"))
      await client.pexpire(key, LIFE_MILLISECONDS - SILENCE_MILLISECONDS);
  }

  test("losing Redis fails a comparison and leaves its output, and the worker still stops cleanly", async () => {
    const { folder, server, start, startWorker } = await setUp();
    const worker = startWorker();
    const running = start(`compare a.csv -p rhc -p ${ENDLESS_STEP} --folds 2 --no-baselines -o r.csv`);
    await worker.says(/Started.*snp/);
    server.kill("SIGKILL");
    expect(await running.ended).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/through Redis.*failed/),
    });
    expect(folder.read("r.csv")).toBe("earlier");
    // Long enough for BullMQ to be in the middle of its retries.
    await delay(6000);
    worker.process.kill("SIGINT");
    expect(await worker.ended).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/\n\s+at /) });
  });

  test("Ctrl-C stops a client and a worker while Redis is frozen", async () => {
    const { server, start, startWorker } = await setUp();
    const [running, worker] = [start(ENDLESS), startWorker()];
    await worker.says(/Started/);
    server.kill("SIGSTOP");
    for (const { process } of [running, worker]) process.kill("SIGINT");
    // Sooner than the minute after which a command to Redis times out.
    const codes = () => [running, worker].map(({ process }) => process.exitCode);
    await vi.waitFor(() => expect(codes()).toEqual([130, 0]), 40_000);
  });

  test("the next run says why it waits, and gets the worker of a client that was killed", async () => {
    const { client, start, startWorker } = await setUp();
    const [doomed, worker] = [start(ENDLESS), startWorker()];
    await worker.says(/Started/);
    const next = start(QUICK);
    await next.says(/busy with another run/);
    doomed.process.kill("SIGKILL");
    expect((await next.ended).code).toBe(0);
    await worker.says(/Gave up/);
    expect(await client.keys("pith:queue:*-[0-9]")).toEqual([]);
  });

  test("all that a waiting run has in Redis expires, and a worker on another database is none", async () => {
    const { client, start, startWorker } = await setUp();
    await startWorker(1).says(/Working for .*\/1 /);
    await start(QUICK).says(/Waiting for a worker/);
    const keys = await client.keys("*");
    expect(keys.filter((key) => /-\d$/.test(key))).toHaveLength(2);
    for (const key of keys) expect(await client.pttl(key), key).toBeGreaterThan(0);
  });

  test("a client that was only paused sends its dropped tasks again", async () => {
    const { client, folder, start, startWorker } = await setUp();
    const running = start(QUICK);
    await vi.waitFor(async () => expect(await client.llen("pith:queue:wait")).toBe(2), 60_000);
    running.process.kill("SIGSTOP");
    await ageRuns(client);
    const worker = startWorker();
    await vi.waitFor(async () => expect(await client.exists("pith:queue:wait", "pith:queue:active")).toBe(0), 60_000);
    running.process.kill("SIGCONT");
    expect(await running.ended).toMatchObject({ code: 0, stdout: (await folder.run(QUICK)).stdout });
    // Tasks 0 and 1 were dropped.
    await worker.says(/Finished part (?![01] )/);
  });

  test("a worker that is stopped hands its task back, which counts as no death", async () => {
    const { client, start, startWorker } = await setUp();
    const running = start(ENDLESS);
    const worker = startWorker();
    const [, task] = await worker.says(/Started \w+ (\d)/);
    worker.process.kill("SIGTERM");
    expect((await worker.ended).code).toBe(0);
    expect([await client.llen("pith:queue:active"), await client.llen("pith:queue:wait")]).toEqual([0, 2]);
    await startWorker().says(new RegExp(`Started \\w+ ${task}`));
    expect(running.process.exitCode).toBeNull();
  });
});
