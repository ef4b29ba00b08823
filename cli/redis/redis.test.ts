import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { installedCopy } from "../testing/installed.ts";
import { blobsCsv, Folder, silentPort } from "../testing/pith.ts";

const url = process.env.PITH_TEST_REDIS;
const small = blobsCsv({ rows: 600 });
const PARTS = "reduce a.csv -p 'minmax | enn | cnn' --partitions 4";

test("an unreachable server is a prompt error that keeps the password to itself", async () => {
  const { port, close } = await silentPort();
  const folder = new Folder({ "a.csv": small });
  const redis = `--redis redis://user:hush@127.0.0.1:${port}`;
  const silent = await folder.run(`${PARTS} ${redis}`);
  expect([silent.code, silent.stderr]).toEqual([1, expect.stringContaining("does not answer")]);
  close();
  for (const line of [PARTS, "worker"]) {
    const { code, stderr } = await folder.run(`${line} ${redis}`);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`Redis at 127.0.0.1:${port}: connection refused`)]);
    expect(stderr).not.toContain("hush");
  }
});

test("without the optional packages, it says what to install", async () => {
  const { port } = await silentPort();
  const { code, stderr } = await installedCopy().run(`worker --redis redis://127.0.0.1:${port}`);
  expect([code, stderr]).toEqual([2, expect.stringContaining("npm install bullmq ioredis")]);
});

describe.skipIf(!url)("with the server that PITH_TEST_REDIS names", () => {
  async function startWorker(folder) {
    const worker = folder.start(`worker --redis ${url} --threads 1`);
    await worker.says(/Working for/);
    return worker;
  }

  /** Only BullMQ's settings and its workers' signs of life may stay. */
  async function expectNothingLeft() {
    const redis = new Redis(url);
    onTestFinished(() => redis.disconnect());
    const left = async () => (await redis.keys("pith:*")).filter((key) => !/:(meta|stalled-check|marker)$/.test(key));
    await vi.waitFor(async () => expect(await left()).toEqual([]), 3000);
  }

  test("two workers give the results and errors of a local run, and leave nothing", async () => {
    const folder = new Folder({ "a.csv": small });
    const workers = await Promise.all([startWorker(folder), startWorker(folder)]);
    for (const line of [PARTS, "compare a.csv -p rhc -p 'enn k=1,3 | cnn' -p 'enn spare=none'"]) {
      expect(await folder.json(`${line} --redis ${url}`)).toEqual(await folder.json(line));
    }
    await expectNothingLeft();
    for (const worker of workers) worker.process.kill("SIGTERM");
    for (const { ended } of workers)
      expect(await ended).toMatchObject({ code: 0, stderr: expect.stringContaining("Finished") });
  });

  test("a task whose worker is killed goes to the other", async () => {
    const folder = new Folder({ "a.csv": small });
    const doomed = await startWorker(folder);
    const result = folder.json(`${PARTS} --redis ${url}`);
    // Its thread is still starting when it says this, so the task cannot be finished.
    await doomed.says(/Started/);
    doomed.process.kill("SIGKILL");
    expect((await doomed.ended).stderr).not.toContain("Finished");
    await startWorker(folder);
    expect(await result).toEqual(await folder.json(PARTS));
    await expectNothingLeft();
  });

  test("a run without workers says so, and Ctrl-C takes it out of Redis", async () => {
    const running = new Folder({ "a.csv": small }).start(`${PARTS} --redis ${url}`);
    await running.says(/Waiting for a worker/);
    running.process.kill("SIGINT");
    expect((await running.ended).code).toBe(130);
    await expectNothingLeft();
  });
});
