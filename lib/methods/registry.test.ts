// The contract of every method. A method joins these tests by being registered.

import { describe, expect, test } from "vitest";
import { DataError } from "../base/errors.ts";
import { drive, finish } from "../base/work.ts";
import { numbersOf } from "../data/dataset.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { heapBytesInUse } from "../kernels/heap.ts";
import { classify } from "../pipeline/classify.ts";
import { createContext } from "../pipeline/context.ts";
import { fitPipeline } from "../pipeline/fit.ts";
import { runStep } from "../pipeline/run-step.ts";
import { blobs } from "../testing/datasets.ts";
import { fitted, stepsOf } from "../testing/run.ts";
import { describeMethod } from "./catalog.ts";
import { removesColumns, removesRows } from "./changes.ts";
import { registry } from "./registry.ts";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const awkwardSets = {
  "one row": fromArrays([[1, 2]], ["a"]),
  "one class": blobs({ rows: 12, classes: 1 }),
  "one column": blobs({ rows: 24, cols: 1, spread: 6 }),
  "constant columns": fromArrays(
    repeat(20, (i) => [7, i + 10 * (i % 2), 0, (i * i) % 7]),
    repeat(20, (i) => i % 2),
  ),
  XOR: fromArrays(
    repeat(4, (i) => [i >> 1, i & 1]),
    ["a", "b", "b", "a"],
  ),
  "equal rows with different labels": fromArrays(
    repeat(12, (i) => [i % 3, 1, i % 3 === 0 ? 2 : 0]),
    repeat(12, (i) => i % 2),
  ),
  "nothing but equal rows": fromArrays(
    repeat(6, () => [1, 1]),
    repeat(6, (i) => i % 2),
  ),
  "a class without rows": { ...blobs({ rows: 30 }), classes: ["c0", "c1", "c2", "unused"] },
};

/** Every refusal of an awkward set, by its reason. Any other method has to work on it. */
const refusals = {
  "one row": {
    "needs at least 2 rows": "blufs cpufs cpufs-nn fsc kmeans-ufs laplacian-score mcfs nagfs",
    "needs at least 3 rows": "boosting distil forest forest-importance guided jllgsr lgsp-usfs linear mtfs-agl",
    "needs at least 2 columns that vary": "groupfs",
    "all its rows are equal": "grsslfs sfg sfs-aggl",
    "it removed all": "ehc erhc",
  },
  "one class": {
    "needs two classes": "boosting distil forest forest-importance guided linear",
    "needs at least 2 clusters": "nagfs",
  },
  "one column": { "needs at least 2 columns that vary": "groupfs" },
  XOR: { "it removed all": "all-knn drop3 enn icf repeated-enn" },
  "equal rows with different labels": { "it removed all": "all-knn drop3 enn icf repeated-enn" },
  "nothing but equal rows": {
    "all its rows are equal": "blufs cpufs cpufs-nn fsc grsslfs jllgsr lgsp-usfs mcfs nagfs sfg sfs-aggl",
    "needs at least 2 columns that vary": "groupfs",
    "no column is correlated with any target": "mtfs-agl",
    "it removed all": "all-knn",
  },
};

/** Adds targets for the methods that need them, and drops the signs for the one that refuses negative values. */
function suited(method, source) {
  const data = numbersOf(source);
  if (method.id === "grsslfs") return { ...data, values: data.values.map(Math.abs) };
  if (method.needs !== "targets") return data;
  const values = Float64Array.from(repeat(2 * data.rows, (at) => data.values[(at >> 1) * data.cols] + (at % 3)));
  return { ...data, targets: { names: ["t1", "t2"], rows: data.rows, cols: 2, values } };
}

function* fitAndPredict(method, data, seed = 0) {
  const { fit, predictor } = yield* fitPipeline(data, stepsOf(method.id), { seed });
  const { labels, targets } = yield* classify(fit.model, predictor, data);
  return { output: fit.output, reports: fit.reports.map((report) => ({ ...report, seconds: 0 })), labels, targets };
}

function expectSound({ output, reports: [report], labels }, data) {
  expect(output.rows).toBeGreaterThan(0);
  expect(output.cols).toBeGreaterThan(0);
  expect(output.values).toHaveLength(output.rows * output.cols);
  expect(output.features).toHaveLength(output.cols);
  expect(output.labels).toHaveLength(output.rows);
  const numbers = [output.values, output.weights?.values, report.scores, report.objective, [report.distances]];
  expect(numbers.flatMap((values) => [...(values ?? [])]).every(Number.isFinite)).toBe(true);
  expect(labels).toHaveLength(data.rows);
  expect(labels.every((label) => data.labels.includes(label))).toBe(true);
  if (report.ranking) expect(report.ranking.toSorted((a, b) => a - b)).toEqual(repeat(data.cols, (j) => j));
  expect(heapBytesInUse()).toBe(0);
}

test("ids are unique", () => {
  expect(new Set(registry.map(({ id }) => id)).size).toBe(registry.length);
});

describe.each(registry.map((method) => [method.id, method]))("%s", (id, method) => {
  const data = suited(method, blobs({ cols: method.family === "features" ? 8 : 3 }));

  test("describes itself, its parameters and its cost", () => {
    const info = describeMethod(method);
    expect(id).toMatch(/^[a-z][a-z0-9-]*$/);
    for (const text of [info.title, info.summary, info.citation, info.cost]) expect(text.length).toBeGreaterThan(2);
    for (const param of info.params) {
      expect(param.description, param.name).toMatch(/\.$/);
      expect(["integer", "number", "boolean", "choice", "list"], param.name).toContain(param.type);
    }
    const { seconds } = method.estimate({ rows: 5000, cols: 20, classes: 3 }, stepsOf(id)[0].params);
    expect(seconds).toBeGreaterThan(0);
    expect(seconds).toBeLessThan(Number.POSITIVE_INFINITY);
  });

  test("runs on its defaults, leaves its input untouched and repeats with a seed", () => {
    const before = structuredClone(data);
    const result = finish(fitAndPredict(method, data, 7));
    expectSound(result, data);
    expect(result.reports[0].certificate?.holds).not.toBe(false);
    expect(data).toEqual(before);
    expect(finish(fitAndPredict(method, data, method.random ? 7 : 8))).toEqual(result);
  });

  test("changes rows and columns only as it declares", () => {
    const { rows, columns } = method.changes;
    const { output, stages } = fitted(data, id);
    const [map] = stages.map((stage) => stage.map);
    expect(Boolean(map)).toBe(removesRows(method.changes) || rows === "reordered");
    expect(output.sourceRows.includes(-1)).toBe(rows === "made");
    if (!removesColumns(method.changes)) expect(output.cols).toBe(data.cols);
    if (!columns) expect(output.features).toEqual(data.features);
    if (!rows) expect(output.labels).toEqual(data.labels);
  });

  test("reports progress between 0 and 1", () => {
    const context = createContext({ seed: 0, stream: "", notices: [] });
    const { params } = stepsOf(id)[0];
    function* trainAndPredict() {
      yield* (yield* method.train(data, params, context)).predict(data);
    }
    const fractions = [...(method.run ? method.run(data, params, context) : trainAndPredict())];
    expect(fractions.length).toBeGreaterThan(0);
    expect(fractions.every((fraction) => fraction >= 0 && fraction <= 1)).toBe(true);
  });

  test("can be cancelled midway, and releases its memory", async () => {
    const pauses = [...fitAndPredict(method, data)].length;
    const controller = new AbortController();
    function* cancelledMidway() {
      let seen = 0;
      for (const fraction of fitAndPredict(method, data)) {
        if (++seen >= pauses / 2) controller.abort();
        yield fraction;
      }
    }
    await expect(drive(cancelledMidway(), controller)).rejects.toMatchObject({ name: "AbortError" });
    expect(heapBytesInUse()).toBe(0);
  });

  test.each(Object.keys(awkwardSets))("works on %s, or refuses as listed in `refusals`", (name) => {
    const awkward = suited(method, awkwardSets[name]);
    const run = () => finish(fitAndPredict(method, awkward));
    const [reason] = Object.entries(refusals[name] ?? {}).find(([, ids]) => ids.split(" ").includes(id)) ?? [];
    if (!reason) return expectSound(run(), awkward);
    expect(run).toThrow(DataError);
    expect(run).toThrow(new RegExp(`^Step 1 \\(${id}\\): .*${reason}`));
  });

  if ("spare" in method.params.shape) {
    test("leaves a spared class alone", () => {
      const { output } = fitted(data, `${id} spare=[c1]`);
      const rowsOfClass = ({ sourceRows, labels }) => [...sourceRows.filter((_, row) => labels[row] === 1)];
      expect(rowsOfClass(output)).toEqual(rowsOfClass(data));
    });
  }

  if (method.playable) {
    test("offers frames for playback", () => {
      const frames = [];
      finish(
        runStep(stepsOf(id)[0], data, {
          seed: 0,
          position: 0,
          filled: false,
          onFrame: (build) => frames.push(build()),
        }),
      );
      expect(frames.length).toBeGreaterThan(0);
      for (const frame of frames) expect(frame.kept?.length ?? frame.made.rows).toBeGreaterThan(0);
    });
  }
});
