import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { classCounts, subset } from "../data/dataset.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { matrixOf } from "../data/matrix.ts";
import { evaluateFold } from "../evaluation/evaluate-fold.ts";
import { splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { blobs } from "../testing/datasets.ts";
import { fitted, predict, stepsOf } from "../testing/run.ts";
import { estimateSteps } from "./estimate.ts";
import { fitPipeline } from "./fit.ts";
import { traceLineage } from "./lineage.ts";
import { StageCache } from "./stage-cache.ts";

const data = blobs({ rows: 120, spread: 1 });
const gap = Number.NaN;

test("scaling is fitted on the training rows, and does not clip later ones", () => {
  const line = fromArrays(
    [
      [0, 7],
      [10, 7],
      [5, 7],
    ],
    ["a", "b", "a"],
  );
  const { output, model } = fitted(line, "minmax");
  expect([...output.values]).toEqual([0, 0, 1, 0, 0.5, 0]);
  expect(model.transforms[0]).toEqual({ kind: "scale", centres: [0, 7], spreads: [10, 0] });
  expect([
    ...predict(
      line,
      "minmax",
      matrixOf([
        [90, 1e9],
        [6, -1e9],
      ]),
    ).labels,
  ]).toEqual([1, 0]);
});

test("nothing of a fold's test rows reaches its steps", () => {
  const [split] = splitsOf(stratifiedFolds(data, 4, 0));
  const values = data.values.map((value, at) =>
    split.test.includes(Math.floor(at / data.cols)) ? 1e6 * value : value,
  );
  const reports = (set) =>
    finish(evaluateFold(set, split, stepsOf("zscore | enn | rhc"), { seed: 0 })).steps.map((step) => ({
      ...step,
      seconds: 0,
    }));
  expect(reports({ ...data, values })).toEqual(reports(data));
});

test("gaps are filled before the first step that cannot take them, with a notice on it", () => {
  const gappy = fromArrays(
    [
      [0, gap],
      [1, 2],
      [4, 6],
    ],
    ["a", "a", "b"],
  );
  const { reports, output } = fitted(gappy, "minmax | rkm reductionFactor=1");
  expect(reports[0].notices).toEqual([]);
  expect(reports[1].notices).toEqual([expect.stringContaining('Filled 1 missing value in "x2"')]);
  expect([...output.values]).toContain(0.5);
  expect([...predict(gappy, "knn", matrixOf([[gap, 6]])).labels]).toEqual([1]);
});

test("unlabelled rows stay for a method that can use them, and are counted where they go", () => {
  const partly = { ...data, labels: data.labels.map((label, row) => (row < 10 ? -1 : label)) };
  const { reports, stages } = fitted(partly, "minmax | variance keep=2 | fisher keep=1 | rhc");
  expect(reports.map(({ rowsIn }) => rowsIn)).toEqual([120, 120, 120, 120]);
  expect(reports[3].notices).toContain("Left out 10 rows without a label or target.");
  expect([...traceLineage(120, stages).removedBy.slice(8, 12)]).toEqual([3, 3, -1, -1]);
  expect(() => fitted(fromArrays([[1], [2]]), "enn")).toThrow("Step 1 (enn): it needs class labels");
});

test("every row can be traced to its prototype, or to the step that removed it", () => {
  const { stages, output, reports } = fitted(data, "enn | rhc");
  const { into, removedBy, mergedBy } = traceLineage(data.rows, stages);
  expect(removedBy.filter((stage) => stage === 0)).toHaveLength(data.rows - reports[0].rowsOut);
  for (let row = 0; row < data.rows; row++) {
    if (removedBy[row] < 0) expect([output.labels[into[row]], mergedBy[row]]).toEqual([data.labels[row], 1]);
  }
});

test("a class that vanishes is a notice, and spareBelow prevents it", () => {
  const rare = subset(data, [...data.sourceRows.filter((row) => data.labels[row] < 2), 2]);
  expect(fitted(rare, "enn").notices).toEqual([expect.stringMatching(/^Step 1 \(enn\): No row of class "c2" is left/)]);
  const spared = fitted(rare, "enn spareBelow=5 | erhc spareBelow=5");
  expect([classCounts(spared.output)[2], spared.output.sourceRows.at(-1), spared.notices]).toEqual([1, 2, []]);
});

test.each([
  ["cnn", undefined],
  ["minmax | cnn | knn k=1", undefined],
  ["cnn | dedupe", undefined],
  ["cnn | minmax", "minmax"],
  ["cnn | enn", "enn"],
  ["cnn | knn k=3", "knn"],
])("the certificate of %s is voided by %s", (pipeline, voidedBy) => {
  const { certificate } = fitted(data, pipeline).reports.find(({ method }) => method === "cnn");
  expect([certificate.holds, certificate.voidedBy]).toEqual([true, voidedBy]);
});

test("changing the columns under learnt weights is a notice", () => {
  expect(fitted(data, "wdnn | minmax").reports[1].notices).toEqual([expect.stringContaining("no longer fit")]);
  expect(fitted(data, "minmax | wdnn | impute").notices).toEqual([]);
});

test("leading steps are reused only for the same rows, seed and parameters", () => {
  const stages = new StageCache();
  const firstStage = (pipeline, seed = 0, key = "rows") =>
    finish(fitPipeline(data, stepsOf(pipeline), { seed, cache: { stages, key } })).fit.stages[0];
  const first = firstStage("enn | rhc");
  expect(firstStage("enn k=3 | cnn | knn k=3")).toBe(first);
  for (const other of [firstStage("enn k=5"), firstStage("enn", 1), firstStage("enn", 0, "others")])
    expect(other).not.toBe(first);
});

test("a step is estimated on what the steps before it leave", () => {
  const seconds = (pipeline) => estimateSteps(stepsOf(pipeline), { ...data, rows: 1e5 }).at(-1).seconds;
  expect(seconds("random-sampling keep=100 | enn")).toBeLessThan(seconds("enn") / 100);
});
