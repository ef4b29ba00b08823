import { expect, test } from "vitest";
import { Random } from "../../base/random.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { readDataset } from "../../formats/read-dataset.ts";
import { InProcessExecutor } from "../../tasks/executor.ts";
import { compare } from "../compare.ts";

// The first two of twelve columns tell the classes apart, and they vary the least.
const random = new Random(0);
const labels = Array.from({ length: 120 }, (_, row) => row % 2);
const rows = labels.map((label) =>
  Array.from({ length: 12 }, (_, j) => (j < 2 ? label + 0.15 * random.normal() : random.normal())),
);
const planted = fromArrays(rows, labels);

test("a selector that finds the columns beats random ones, at its own size and over its curve", async () => {
  const { results, curves, notices } = await compare([planted], ["fisher keep=2"]);
  const [own, full, drawn] = results;
  expect(drawn).toMatchObject({
    baseline: "random",
    drawn: "columns",
    pipeline: "random-features keep=2",
    featuresOut: 2,
  });
  expect(new Set(drawn.folds.map(({ steps }) => String(steps[0].ranking))).size).toBe(5);
  expect(own.verdicts).toMatchObject([
    { against: "columns", outcome: "better" },
    { against: "guess", outcome: "better" },
  ]);
  const [{ points, allColumns, refitted, verdict }] = curves;
  expect(points.map(({ columns }) => columns)).toEqual([1, 2, 3, 5, 10]);
  expect(points[1].measures.accuracy).toBe(own.accuracy);
  expect(allColumns).toMatchObject({ columns: 12, measures: { accuracy: full.accuracy } });
  expect([refitted, verdict.outcome, notices]).toEqual([false, "better", []]);
});

test("a selector that does no better than random columns is called so", async () => {
  const { notices } = await compare([planted], ["variance keep=5"]);
  expect(notices).toEqual([
    expect.stringMatching(/^"variance keep=5" does (no better|worse) than as many random columns/),
    expect.stringMatching(/^Averaged from 1 to 10 columns, "variance keep=5" does (no better|worse) than/),
  ]);
});

test.each([
  ["minmax | fisher keep=2,4,7 | enn | rhc", false],
  ["enn | pca keep=2,4,7", true],
])("the curve of %s passes through the results of its sweep", async (sweep, refitted) => {
  const { results, curves } = await compare([planted], [sweep], { baselines: false, curves: [7, 2, 4, 99] });
  expect(curves).toMatchObject([{ refitted }]);
  expect(curves[0].points.map(({ measures }) => measures.accuracy)).toEqual(results.map(({ accuracy }) => accuracy));
});

test("a curve takes one task per fold for the method, and one for random columns that all pipelines share", async () => {
  const executor = new InProcessExecutor();
  const curveTasks = [];
  const run = (task, options) => {
    if (task.kind === "curve") curveTasks.push(task.steps[0].method);
    return executor.run(task, options);
  };
  await compare([planted], ["fisher", "variance"], { executor: { threads: 1, run } });
  expect(curveTasks.toSorted()).toEqual(["fisher", "random-features", "variance"].flatMap((id) => Array(5).fill(id)));
});

test("there is no curve without baselines, unless asked for", async () => {
  expect((await compare([planted], ["fisher"], { baselines: false })).curves).toEqual([]);
  await expect(compare([planted], ["fisher"], { curves: [0] })).rejects.toThrow("at least 1");
});

test("k-means measures find the classes in the right columns only", async () => {
  const { results, datasets } = await compare([planted], ["fisher keep=2"], { measures: ["kmeans"], curves: false });
  expect(datasets[0].measures[0]).toBe("kmeans-accuracy");
  expect(results[0].measures).toMatchObject({ "kmeans-accuracy": 100, nmi: expect.closeTo(1, 9) });
  expect(results[1].measures.nmi).toBeLessThan(0.5);
});

test("numeric targets get aRRMSE, and no accuracy", async () => {
  const text = ["a,b,y", ...rows.map(([, , a, b]) => `${5 * a},${b},${2 * a}`)].join("\n");
  const data = await readDataset(new TextEncoder().encode(text), { targets: ["y"] });
  const { results, curves } = await compare([data], ["variance keep=1"]);
  expect(results[0].accuracy).toBeNull();
  expect(results[0].measures.arrmse).toBeLessThan(0.15);
  expect(curves[0].points[0].random.arrmse).toBeGreaterThan(curves[0].points[0].measures.arrmse);
  await expect(compare([data], ["variance"], { measures: ["nmi"] })).rejects.toThrow("needs class labels");
});

test("without labels, rows are judged by density error and columns by neighbour recall", async () => {
  const unlabelled = fromArrays(rows.map((row, place) => row.with(5, place === 3 ? Number.NaN : row[5])));
  const byRows = await compare([unlabelled], ["random-sampling keep=20", "random-sampling keep=1"]);
  expect(byRows.results[0].measures.llr).toBeGreaterThan(0);
  expect(byRows.results[1]).toMatchObject({ error: null, notices: [expect.stringContaining("single row")] });
  expect(byRows.results[2]).toMatchObject({ baseline: "full", measures: { llr: 0, kli: 0 } });
  const byColumns = await compare([unlabelled], ["variance keep=10"]);
  const [own, full, drawn] = byColumns.results.map(({ measures }) => measures["neighbor-recall"]);
  expect(full).toBe(100);
  expect(own).toBeGreaterThan(drawn);
  const byBoth = await compare([unlabelled], ["variance keep=10 | random-sampling keep=20"], { curves: false });
  expect(byBoth.results[0].verdicts.map(({ measure }) => measure)).toEqual(["llr", "neighbor-recall"]);
});
