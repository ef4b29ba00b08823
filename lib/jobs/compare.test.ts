import { describe, expect, test } from "vitest";
import { UsageError } from "../base/errors.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { registry } from "../methods/registry.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { blobs } from "../testing/datasets.ts";
import { compare } from "./compare.ts";

const data = blobs({ rows: 150, spread: 1.2 });
const withoutTimes = (value) => JSON.parse(JSON.stringify(value, (key, item) => (key === "seconds" ? 0 : item)));

test("a loss on a small class is a notice, where the accuracy hides it", async () => {
  const rows = Array.from({ length: 300 }, (_, row) => (row < 15 ? [1000 + 30 * Math.floor(row / 3), 0] : [row, 1]));
  const lopsided = fromArrays(
    rows,
    rows.map(([, kind]) => (kind ? "common" : "rare")),
  );
  const hidden = async (pipeline) =>
    (await compare([lopsided], [pipeline])).notices.filter((notice) => notice.includes("hides a loss"));
  expect(await hidden("enn k=31")).toEqual([expect.stringContaining("falls from 100.00 to 50.00")]);
  expect(await hidden("enn k=31 spare=rare")).toEqual([]);
  expect((await hidden("enn k=31"))[0]).toContain("spareBelow");
  expect((await hidden("enn k=31 | snp keep=4"))[0]).toContain("To allow more rows, set keep");
});

describe("baselines", () => {
  test("come after the pipelines, one of all rows for each scaling and k", async () => {
    const { results } = await compare([data], ["rhc", "enn | rhc", "minmax | rhc | knn k=3"]);
    expect(results.map(({ baseline }) => baseline)).toEqual([
      null,
      null,
      null,
      "full",
      "full",
      "random",
      "random",
      "random",
    ]);
    expect(
      results.slice(3, 5).map(({ pipeline, baselineFor, reduction }) => [pipeline, baselineFor, reduction]),
    ).toEqual([
      ["knn k=1", ["rhc", "enn | rhc"], 0],
      ["minmax | knn k=3", ["minmax | rhc | knn k=3"], 0],
    ]);
    expect(results[7].pipeline).toMatch(/^minmax \| stratified-sampling keep=\d+ \| knn k=3$/);
  });

  test("a random sample has the result's size in every fold, even with rare classes", async () => {
    const labels = Array.from(data.labels, (label, row) => (row < 6 ? `rare${row % 3}` : label));
    const rows = labels.map((_, row) => data.values.slice(row * 4, row * 4 + 4));
    const { results, notices } = await compare([fromArrays(rows, labels)], ["rhc"]);
    const sizes = results.map(({ folds }) => folds.map(({ rowsOut }) => rowsOut));
    expect(sizes[2]).toEqual(sizes[0]);
    expect(notices.join()).toContain('"rare0", "rare1", "rare2" have fewer than 5 rows');
  });

  test("can be left out", async () => {
    expect((await compare([data], ["rhc"], { baselines: false })).results).toHaveLength(1);
  });
});

test("a sweep and a family are spelled out", async () => {
  const { results } = await compare([data], ["enn k=1,3 | rhc"], { family: "editing", baselines: false, folds: 2 });
  const editors = registry.filter(({ family }) => family === "editing").map(({ id }) => id);
  expect(results.map(({ pipeline }) => pipeline)).toEqual(["enn k=1 | rhc", "enn k=3 | rhc", ...editors]);
});

test("a failing pipeline is a row with its reason", async () => {
  const alternating = fromArrays(
    Array.from({ length: 40 }, (_, row) => [row >> 1]),
    Array.from({ length: 40 }, (_, row) => row),
  );
  const { results } = await compare([alternating], ["enn", "rhc"]);
  expect(results[0]).toMatchObject({
    accuracy: null,
    folds: [],
    failedStep: 0,
    error: expect.stringContaining("Step 1 (enn): it removed all"),
  });
  expect(results.slice(1).map(({ baseline, error }) => [baseline, error])).toEqual([
    [null, null],
    ["full", null],
    ["random", null],
  ]);
});

test.each([
  [["rhc", "rch"], {}, 'Did you mean "rhc"'],
  [[], {}, "at least one pipeline"],
  [["rhc"], { measures: ["kapa"] }, 'Did you mean "kappa"'],
  [["rhc"], { family: "editting" }, 'Did you mean "editing"'],
  [["rhc"], { folds: 1 }, "at least 2"],
  [["rhc"], { repeats: 1e9 }, "the limit is"],
])("%j with %j is refused before anything runs", async (pipelines, options, message) => {
  const seen = [];
  const run = compare([data], pipelines, { ...options, onResult: (result) => seen.push(result) });
  await expect(run).rejects.toThrow(message);
  await expect(run).rejects.toBeInstanceOf(UsageError);
  expect(seen).toEqual([]);
});

test("the order in which tasks end changes nothing, and every result is reported", async () => {
  let started = 0;
  const scrambling = {
    threads: 4,
    close: async () => {},
    run: async (task, options) => {
      await new Promise((resolve) => setTimeout(resolve, (started++ * 7) % 23));
      return new InProcessExecutor().run(structuredClone(task), options);
    },
  };
  const sets = [data, blobs({ seed: 1 })];
  const pipelines = ["rhc", "enn | random-sampling keep=20", "enn"];
  const seen = [];
  const onResult = (result) => seen.push(result);
  const scrambled = await compare(sets, pipelines, { seed: 3, executor: scrambling, onResult });
  expect(withoutTimes(scrambled)).toEqual(withoutTimes(await compare(sets, pipelines, { seed: 3 })));
  expect(seen).toHaveLength(scrambled.results.length);
  expect(scrambled.datasets.map(({ name }) => name)).toEqual(["data", "data (2)"]);
});

test("a cancel ends the run instead of failing its rows", async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onResult: () => controller.abort(new Error("stopped")) };
  await expect(compare([data], ["rhc", "enn"], options)).rejects.toThrow("stopped");
});

test("a notice that only its counts tell apart is given once", async () => {
  const rows = Array.from({ length: 41 }, (_, row) => [row, row % 3 === 0 ? Number.NaN : row]);
  const { notices } = await compare(
    [
      fromArrays(
        rows,
        rows.map(([row]) => row % 2),
      ),
    ],
    ["rhc"],
  );
  expect(notices.filter((notice) => notice.includes("Filled"))).toEqual([expect.stringContaining("those of fold 1")]);
});

test("a classifier's certificate is in its own step's report", async () => {
  const { results } = await compare([blobs({ rows: 40, cols: 2 })], ["minmax | chromatic-avd"], {
    baselines: false,
    folds: 2,
  });
  expect(results[0].folds[0].steps.map(({ certificate }) => certificate?.holds)).toEqual([undefined, true]);
});

test("the front holds what nothing smaller beats", async () => {
  const { results } = await compare([blobs({ spread: 20 })], ["rhc", "stratified-sampling keep=30"]);
  expect(results.slice(0, 3).map(({ accuracy, pareto }) => [accuracy, pareto])).toEqual([
    [100, true],
    [100, false],
    [100, false],
  ]);
});
