import { expect, test } from "vitest";
import { DataError } from "../base/errors.ts";
import { splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { blobs } from "../testing/datasets.ts";
import { createPool } from "../testing/host-pool.ts";
import { fitted, stepsOf } from "../testing/run.ts";
import { InProcessExecutor } from "./executor.ts";
import { fitTask, foldTask } from "./task.ts";
import { TaskHost } from "./task-host.ts";

const task = (pipeline, data = blobs()) => fitTask(data, stepsOf(pipeline), 0);
const large = blobs({ rows: 9000, cols: 24, spread: 0.3 });

test("gives the results of a local run, on no more workers than allowed", async () => {
  const { pool, workers } = createPool(2);
  const pipelines = ["enn", "rhc", "cnn", "minmax | aib2", "rkm"];
  const fits = await Promise.all(pipelines.map((pipeline) => pool.run(task(pipeline))));
  expect(fits.map(({ output }) => output)).toEqual(pipelines.map((pipeline) => fitted(blobs(), pipeline).output));
  expect(workers).toHaveLength(2);
});

test("changing only the classifier does not reduce again", async () => {
  const { pool } = createPool(2);
  const [, first] = await Promise.all([pool.run(task("cnn")), pool.run(task("enn | rhc | knn k=1"))]);
  const second = await pool.run(task("enn | rhc | knn k=3"));
  // A step that ran again would not take the very same time.
  expect(second.reports.slice(0, 2)).toEqual(first.reports.slice(0, 2));
});

test("an error keeps its kind and message", async () => {
  const failing = createPool(1).pool.run(task("enn spare=nobody"));
  await expect(failing).rejects.toThrow(DataError);
  await expect(failing).rejects.toThrow('Step 1 (enn): spare names no class: "nobody".');
});

test("a cancel settles running and waiting tasks, and the worker goes on", async () => {
  const { pool } = createPool(1);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  const results = await Promise.allSettled([
    pool.run(task("multiedit", large), options),
    pool.run(task("rhc"), options),
  ]);
  expect(results.map(({ reason }) => reason?.name)).toEqual(["AbortError", "AbortError"]);
  expect((await pool.run(task("rhc"))).output.rows).toBeGreaterThan(0);
});

test("a worker that ignores a cancel is replaced", async () => {
  let hangs = true;
  const { pool, workers } = createPool(1, (host) => {
    if (hangs) host.run = () => new Promise(() => {});
    hangs = false;
  });
  await expect(pool.run(task("rhc"), { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect((await pool.run(task("rhc"))).output.rows).toBeGreaterThan(0);
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a worker's death is an error for its task alone", async () => {
  const { pool, workers } = createPool(1);
  const [doomed, next] = [pool.run(task("enn")), pool.run(task("rhc"))];
  workers[0].die("out of memory");
  await expect(doomed).rejects.toThrow("A worker stopped unexpectedly (out of memory).");
  expect((await next).output).toEqual(fitted(blobs(), "rhc").output);
});

test.each([
  ["scan", large],
  ["tree", blobs({ rows: 30_000, cols: 8, spread: 0.7 })],
])("idle workers take shares of a large %s, which changes nothing", async (strategy, data) => {
  const { pool, workers } = createPool(3);
  const { output } = await pool.run(task("enn", data));
  expect(workers[1].help.mock.calls[0][0].strategy).toBe(strategy);
  expect(output.sourceRows.join()).toBe(fitted(data, "enn").output.sourceRows.join());
});

test("a worker that falls idle joins a search that is under way", async () => {
  const { pool, workers } = createPool(2);
  const data = blobs({ rows: 60_000, cols: 8, spread: 0.7 });
  const [{ output }] = await Promise.all([pool.run(task("enn", data)), pool.run(task("rhc"))]);
  expect((await workers[1].help.mock.results[0].value).result.parts.length).toBeGreaterThan(0);
  expect(output.sourceRows.join()).toBe(fitted(data, "enn").output.sourceRows.join());
});

test("the stripes of a helper that dies midway are done by the task's own worker", async () => {
  const { pool, workers } = createPool(2, (host) => {
    host.help.mockImplementation(async (piece) => {
      await TaskHost.prototype.help.call(host, piece);
      workers[1].die("out of memory");
    });
  });
  const data = blobs({ rows: 60_000, cols: 8, spread: 0.7 });
  const { output } = await pool.run(task("enn", data));
  expect(workers[1].terminate).toHaveBeenCalled();
  expect(output.sourceRows.join()).toBe(fitted(data, "enn").output.sourceRows.join());
});

test("large arrays stay whole with the caller and in the worker's cache", async () => {
  const { pool } = createPool(1);
  const { output } = fitted(large, "minmax");
  for (let run = 0; run < 2; run++) {
    const fit = await pool.run(task("minmax", large));
    expect(Buffer.from(fit.output.values.buffer).equals(Buffer.from(output.values.buffer))).toBe(true);
    expect(fit.model.prototypes.values).toBe(fit.output.values);
    expect(fit.stages[0].output).toBe(fit.output);
  }
});

test("the share of a helper that fails is done by the task's own worker", async () => {
  const { pool, workers } = createPool(3, (host) => host.help.mockRejectedValue(new Error("no memory")));
  const { output } = await pool.run(task("enn", large));
  expect(workers[1].help).toHaveBeenCalled();
  expect(output.sourceRows.join()).toBe(fitted(large, "enn").output.sourceRows.join());
});

test("the trees of a forest are shared out, and it answers as on one thread", async () => {
  const { pool, workers } = createPool(2);
  const split = splitsOf(stratifiedFolds(large, 5, 0))[0];
  const fold = foldTask(large, split, stepsOf("forest"), 0);
  const { confusion } = await pool.run(fold);
  expect((await workers[1].help.mock.results[0].value).result.parts.length).toBeGreaterThan(0);
  expect(confusion).toEqual((await new InProcessExecutor().run(fold)).confusion);
});
