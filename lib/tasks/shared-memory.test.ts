import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";

// A thread decides once whether its kernel memory is shared, so these tests get a library of their own.
vi.resetModules();
afterAll(() => vi.resetModules());
const { isShared, sharableNumbers, shareMemory } = await import("../base/shared-memory.ts");
const { splitsOf, stratifiedFolds } = await import("../evaluation/folds.ts");
const { Arena, heapBytesInUse } = await import("../kernels/heap.ts");
const { whileLent } = await import("../kernels/loan.ts");
const { Mailbox } = await import("../kernels/mailbox.ts");
const { blobs, nearFewDirections } = await import("../testing/datasets.ts");
const { createPool } = await import("../testing/host-pool.ts");
const { fitted, stepsOf } = await import("../testing/run.ts");
const { fitTask, foldTask } = await import("./task.ts");
const { TaskHost } = await import("./task-host.ts");
const { giveCopy } = await import("./transfers.ts");
shareMemory();

function withTargets(data) {
  const values = data.values.filter((_, at) => at % data.cols < 2).map(Math.sin);
  const targets = { names: ["a", "b"], rows: data.rows, cols: 2, values };
  return { ...data, classes: [], labels: data.labels.map(() => -1), targets };
}

const CASES = [
  ["scan", () => blobs({ rows: 12_000, cols: 24, spread: 0.3 })],
  ["tree", () => blobs({ rows: 30_000, cols: 8, spread: 0.7 })],
  ["sketch", () => nearFewDirections(14_000, 120)],
];

test.each(CASES)("a helper works on the owner's %s, and the result is that of one thread", async (strategy, make) => {
  const data = make();
  const { pool, workers } = createPool(2);
  const { output } = await pool.run(fitTask(data, stepsOf("enn"), 0));
  const [piece] = workers[1].help.mock.calls[0];
  expect([piece.strategy, Object.keys(piece.source)]).toEqual([strategy, ["loan", "index", "seat"]]);
  expect((await workers[1].help.mock.results[0].value).result.parts.length).toBeGreaterThan(0);
  expect(output.sourceRows.join()).toBe(fitted(data, "enn").output.sourceRows.join());
  expect(heapBytesInUse()).toBe(0);
});

test.each(CASES.slice(0, 2))("what a helper wrote to a %s before it died does no harm", async (_, make) => {
  const { pool, workers } = createPool(2, (host) => {
    host.help.mockImplementation(async (piece) => {
      await TaskHost.prototype.help.call(host, piece);
      workers[1].die("out of memory");
    });
  });
  const data = make();
  const { output } = await pool.run(fitTask(data, stepsOf("enn"), 0));
  expect(workers[1].terminate).toHaveBeenCalled();
  expect(output.sourceRows.join()).toBe(fitted(data, "enn").output.sourceRows.join());
});

test.each([
  ["snp keep=30 epochs=4", () => nearFewDirections(4001, 321)],
  ["distil keep=30 epochs=2", () => nearFewDirections(700, 70)],
  ["distil keep=30 epochs=2 mix=false", () => blobs({ rows: 700, cols: 30, spread: 0.5 })],
  ["distil keep=50 epochs=2", () => withTargets(blobs({ rows: 700, cols: 20 }))],
])("%s gives the same prototypes when a sidekick does the second half of each step", async (pipeline, make) => {
  const data = make();
  const alone = fitted(data, pipeline).output;
  // The second half is done the moment that it is posted, and so before the first.
  const { post, is } = Mailbox.prototype;
  vi.spyOn(Mailbox.prototype, "is").mockImplementation(function (presence) {
    return presence === "present" || is.call(this, presence);
  });
  const posts = vi.spyOn(Mailbox.prototype, "post").mockImplementation(function () {
    post.call(this);
    if (this.take()) this.replay();
  });
  onTestFinished(() => vi.restoreAllMocks());
  const helped = fitted(data, pipeline).output;
  expect(posts.mock.calls.length).toBeGreaterThan(100);
  expect([helped.values, helped.labels, helped.targets]).toEqual([alone.values, alone.labels, alone.targets]);
});

test("a tuner invites an idle thread, and takes back the halves that it does not take", async () => {
  const data = blobs({ rows: 16_000, cols: 24, spread: 0.3 });
  const { pool, workers } = createPool(2);
  const { output } = await pool.run(fitTask(data, stepsOf("snp"), 0));
  expect(workers[1].help.mock.calls.map(([piece]) => piece.kind)).toContain("sidekick");
  expect(output.values).toEqual(fitted(data, "snp").output.values);
});

test("lent memory is released only once the borrower has left, and cannot be entered afterwards", async () => {
  const arena = new Arena();
  const pointer = arena.zeroed(4);
  const loan = arena.lend();
  const borrower = `const { workerData: { loan, pointer }, parentPort } = require("node:worker_threads");
    Atomics.add(loan.gate, 1, 1);
    parentPort.postMessage("inside");
    Atomics.wait(loan.gate, 0, 0, 100);
    new Int32Array(loan.memory.buffer)[pointer / 4] = 7;
    Atomics.sub(loan.gate, 1, 1);
    Atomics.notify(loan.gate, 1);`;
  const worker = new Worker(borrower, { eval: true, workerData: { loan, pointer } });
  await once(worker, "message");
  arena[Symbol.dispose]();
  expect(new Int32Array(loan.memory.buffer)[pointer / 4]).toBe(7);
  expect(() => whileLent(loan, () => 0)).toThrow("has ended");
});

test("the folds of a large set all get one shared copy of its cells", async () => {
  const data = blobs({ rows: 2200, cols: 1000 });
  const cells = [];
  const { pool } = createPool(1, (host) => {
    host.run = vi.fn(async (task) => ({ result: cells.push(task.data.values) }));
  });
  const splits = splitsOf(stratifiedFolds(data, 2, 0));
  for (const split of splits) await pool.run(foldTask(data, split, stepsOf("knn"), 0));
  cells[0][5] = 123;
  expect([cells[1][4], cells[1][5]]).toEqual([data.values[4], 123]);
});

test("shared cells are sent without a copy, and small arrays are not shared", () => {
  const values = sharableNumbers(2 ** 21);
  expect(isShared(values.buffer)).toBe(true);
  expect(giveCopy({ values, other: new Float64Array(2 ** 16) }).values).toBe(values);
  expect(isShared(sharableNumbers(1000).buffer)).toBe(false);
});
