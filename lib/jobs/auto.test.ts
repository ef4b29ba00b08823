import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { blobs } from "../testing/datasets.ts";
import { auto } from "./auto.ts";
import { reduce } from "./reduce.ts";

const random = new Random(1);
const noise = (rows, cols) => Array.from({ length: rows }, () => Array.from({ length: cols }, () => random.normal()));
const clouds = blobs({ rows: 200, cols: 2, spread: 3 });

test("finds a small set, reports the front as it grows, and fits the winner on all rows", async () => {
  const sizes = [];
  const progress = [];
  const result = await auto(clouds, {
    onCandidates: (all) => sizes.push(all.length),
    onProgress: (done) => progress.push(done),
  });
  expect(result).toMatchObject({ goalMet: true, rowsIn: 200, heldOutRows: 40 });
  expect(result.reduction).toBeGreaterThan(90);
  expect(result.accuracy).toBeGreaterThan(result.fullAccuracy - 6);
  expect(result.dataset.values).toEqual((await reduce(clouds, result.pipeline)).dataset.values);
  expect(result.candidates.find(({ pipeline }) => pipeline === result.pipeline).dropped).toBe(false);
  expect(result.candidates.some(({ dropped }) => dropped)).toBe(true);
  expect(sizes).toEqual(result.candidates.map((_, place) => place + 1).slice(2));
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect((await auto(clouds)).candidates).toEqual(result.candidates);
});

test("the search never gets the held-out rows", async () => {
  const executor = new InProcessExecutor();
  const tasks = [];
  const run = (task, options) => {
    tasks.push(task);
    return executor.run(task, options);
  };
  await auto(clouds, { keep: 6, executor: { threads: 1, run } });
  const heldOut = new Set(tasks.at(-1).split.test);
  expect(heldOut.size).toBe(40);
  expect(tasks.slice(0, -3).some(({ data }) => data.sourceRows.some((row) => heldOut.has(row)))).toBe(false);
});

test("scales and selects where a wide, useless column hides the classes", async () => {
  const rows = noise(200, 4).map(([a, ...rest], row) => [a + 8 * (row % 2), ...rest.map((value) => 1000 * value)]);
  const result = await auto(
    fromArrays(
      rows,
      rows.map((_, row) => row % 2),
    ),
  );
  expect(result).toMatchObject({
    keptFeatures: ["x1"],
    accuracy: 100,
    fullPipeline: expect.stringMatching(/minmax|zscore/),
  });
});

test("on labels that mean nothing it reports chance, however well the winner did in the search", async () => {
  const rows = noise(200, 12);
  const result = await auto(
    fromArrays(
      rows,
      rows.map((_, row) => row % 2),
    ),
  );
  expect(Math.abs(result.accuracy - 50)).toBeLessThan(16);
  expect(result.notices.join()).toContain("no better than chance");
});

test("a size is kept to, and one that cannot be reached gets the nearest", async () => {
  expect(await auto(clouds, { keep: 0.05 })).toSatisfy(({ goalMet, rowsOut }) => goalMet && rowsOut <= 10);
  const missed = await auto(clouds, { keep: 1 });
  expect(missed).toMatchObject({ goalMet: false, rowsOut: 3 });
  expect(missed.notices.join()).toContain("Nothing meets the goal of at most 1 row");
});

test("a spent time budget ends the search and says so", async () => {
  const { notices, candidates } = await auto(blobs({ rows: 2000 }), { budgetSeconds: 0.001 });
  expect(notices.join()).toContain("ended the search");
  expect(candidates.length).toBeLessThan(8);
});

test("it can be cancelled", async () => {
  const controller = new AbortController();
  const onCandidates = () => controller.abort(new Error("stopped"));
  await expect(auto(clouds, { signal: controller.signal, onCandidates })).rejects.toThrow("stopped");
});

test.each([
  [fromArrays(noise(20, 2)), {}, "no class labels"],
  [fromArrays(noise(20, 2), Array(20).fill("a")), {}, "a single class"],
  [blobs({ rows: 6 }), {}, "at least 10"],
  [clouds, { maxLoss: -1 }, "from 0 to 100"],
  [clouds, { keep: 2.5 }, "whole number of rows"],
  [clouds, { budgetSeconds: 0 }, "above 0"],
])("refusal %#", (data, options, message) => expect(auto(data, options)).rejects.toThrow(message));
