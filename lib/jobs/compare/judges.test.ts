import { expect, test } from "vitest";
import { fromArrays } from "../../data/from-arrays.ts";
import { readDataset } from "../../formats/read-dataset.ts";
import { writeDataset } from "../../formats/write/write-dataset.ts";
import { blobs, noiseRows } from "../../testing/datasets.ts";
import { compare } from "../compare.ts";
import { reduce } from "../reduce.ts";

function mixedTable(seed, count) {
  const lines = noiseRows(seed, count, 3).rows.map(([a, b, c], row) => {
    const colour = row % 3;
    return [row % 17 === 0 ? "" : 100 * a, b, ["red", "green", "blue"][colour], a + b + c + colour > 1 ? "yes" : "no"];
  });
  return readDataset(`a,b,colour,class\n${lines.join("\n")}`);
}

const [train, held] = await Promise.all([mixedTable(0, 300), mixedTable(1, 300)]);

test.each([
  "zscore | rhc",
  "minmax | fisher keep=2 | enn",
  "impute | cnn",
  "minmax | distil keep=20 epochs=2",
  "distil keep=30 epochs=2 | enn",
])("the judges of %s score what they do on the written file", async (pipeline) => {
  const judges = ["linear", "boosting", "knn k=3"];
  const {
    results: [{ judged }],
  } = await compare([train], [pipeline], { test: held, judges, baselines: false });
  const written = await readDataset(await writeDataset((await reduce(train, pipeline)).dataset));
  const { results } = await compare([written], judges, { test: held, baselines: false });
  expect(judged.map(({ model, score }) => [model, score])).toEqual(results.map((row) => [row.pipeline, row.accuracy]));
});

test("a learned space is measured against plain scaling, and a selector after it counts its axes", async () => {
  const learning = "distil keep=20 epochs=2";
  const pipelines = [learning, `${learning} | knn`, `${learning} | fisher keep=2`];
  const { results, curves, noticed } = await compare([train], pipelines, { test: held });
  const baselines = results.filter(({ baselineFor }) => baselineFor.includes(learning));
  expect(baselines).toMatchObject([
    { pipeline: "zscore | knn k=1", rowsOut: 300 },
    { pipeline: expect.stringMatching(/^zscore \| stratified-sampling/), rowsOut: results[0].rowsOut },
  ]);
  const [own, spelled] = results;
  expect(own).toMatchObject({ featuresOut: 3, featureReduction: 0, accuracy: spelled.accuracy });
  // Two numbers and three colours make five axes.
  expect(curves[0].allColumns.columns).toBe(5);
  expect(noticed.filter(({ kind }) => kind === "on-learned-axes")).toMatchObject([{ pipeline: pipelines[2] }]);
});

test("they stand beside all rows and as many random rows, in the main measure", async () => {
  const options = { measures: ["auc"], baselines: false };
  const {
    results: [own],
  } = await compare([train], ["stratified-sampling keep=30"], { ...options, judges: ["forest"] });
  const {
    results: [full],
  } = await compare([train], ["forest"], options);
  expect(own.judged).toMatchObject([
    {
      model: "forest",
      measure: "auc",
      full: full.measures.auc,
      random: own.judged[0].score,
      guess: 50,
      verdict: { outcome: "level" },
    },
  ]);
  expect(own.judged[0].score).toBeLessThan(full.measures.auc);
});

test("the noisy rows that condensing keeps train a forest worse than random rows do", async () => {
  const {
    results: [{ judged }],
  } = await compare([blobs({ rows: 600 })], ["label-noise | cnn"], { judges: ["forest"], baselines: false });
  expect(judged[0].verdict).toMatchObject({ against: "rows", outcome: "worse" });
});

test("a judge that cannot be trained has no score, and a notice says why", async () => {
  const { results, noticed } = await compare([blobs({ classes: 2, spread: 20 })], ["rhc"], { judges: ["forest"] });
  expect(results[0]).toMatchObject({ error: null, judged: [{ score: null, full: 100, verdict: null }] });
  expect(noticed).toMatchObject([{ kind: "judge-failed", text: expect.stringContaining("at least 3 rows") }]);
});

test.each([
  [["forrest"], 'Did you mean "forest"'],
  [["rhc"], "cannot be a judge"],
  [["forest trees=0"], 'The judge "forest trees=0"'],
  ["forest", "as a list"],
])("the judges %j are refused", (judges, message) =>
  expect(compare([train], ["rhc"], { judges })).rejects.toThrow(message),
);

test("data without answers has no judges", () =>
  expect(compare([fromArrays(noiseRows(0, 20).rows)], ["multiscale"], { judges: ["forest"] })).rejects.toThrow(
    "A judge needs",
  ));
