import { describe, expect, test } from "vitest";
import { fromArrays } from "../data/from-arrays.ts";
import { keptShare } from "../evaluation/pareto.ts";
import { readDataset } from "../formats/read-dataset.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { blobs, noiseRows, noiseSet } from "../testing/datasets.ts";
import { kneeOf } from "./auto/candidates.ts";
import { setAside } from "./auto/holdout.ts";
import { auto } from "./auto.ts";
import { reduce } from "./reduce.ts";

const clouds = blobs({ rows: 200, cols: 2, spread: 3 });
const noise = (rows, cols, seed = 1) => noiseRows(seed, rows, cols).rows;
const labelled = (rows, labelOf) => fromArrays(rows, rows.map(labelOf));
const tableOf = (header, lines, options) => readDataset([header, ...lines].join("\n"), options);
const kindsOf = ({ noticed }) => noticed.map(({ kind }) => kind);

/** Runs the search, and gives its tasks too. */
async function watched(data, options) {
  const executor = new InProcessExecutor();
  const tasks = [];
  const run = (task, control) => {
    tasks.push(task);
    return executor.run(task, control);
  };
  return { ...(await auto(data, { ...options, executor: { threads: 1, run } })), tasks };
}

test("finds a small set, reports the front as it grows, and fits the winner on all rows", async () => {
  const sizes = [];
  const progress = [];
  const result = await auto(clouds, {
    onCandidates: (all) => sizes.push(all.length),
    onProgress: (done) => progress.push(done),
  });
  expect(result).toMatchObject({ goalMet: true, rowsIn: 200, heldOutRows: 40, purpose: "model", measure: "accuracy" });
  expect(result.reduction).toBeGreaterThan(90);
  expect(result.accuracy).toBeGreaterThan(result.fullAccuracy - 6);
  expect(kindsOf(result).includes("goal-untested")).toBe(result.loss > 1);
  expect([result.score, result.guessScore]).toEqual([result.accuracy, result.chanceAccuracy]);
  expect(result.dataset.values).toEqual((await reduce(clouds, result.pipeline)).dataset.values);
  expect(result.candidates.find(({ pipeline }) => pipeline === result.pipeline).dropped).toBe(false);
  expect(result.candidates.some(({ dropped }) => dropped)).toBe(true);
  expect([...new Set(sizes)]).toEqual(result.candidates.map((_, place) => place + 1).slice(4));
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});

test("the search never gets the held-out rows, keeps to a size, and repeats itself", async () => {
  const { tasks, goalMet, rowsOut, candidates } = await watched(clouds, { keep: 0.05, against: "knn" });
  const heldOut = new Set(tasks.findLast(({ split }) => split).split.test);
  const searching = tasks.filter(({ data }) => data.rows < clouds.rows);
  expect([heldOut.size, tasks.length - searching.length]).toEqual([40, 4]);
  expect(searching.some(({ data }) => data.sourceRows.some((row) => heldOut.has(row)))).toBe(false);
  expect(goalMet && rowsOut <= 10).toBe(true);
  expect((await auto(clouds, { keep: 0.05, against: "knn" })).candidates).toEqual(candidates);
});

test("a size that cannot be reached gets the nearest", async () => {
  const missed = await auto(clouds, { keep: 1, against: "knn" });
  expect(missed).toMatchObject({ goalMet: false, rowsOut: 3 });
  expect(missed.notices.join()).toContain("Nothing meets the goal of at most 1 row");
});

test("scales and selects where a wide, useless column hides the classes", async () => {
  const rows = noise(200, 4).map(([a, ...rest], row) => [a + 8 * (row % 2), ...rest.map((value) => 1000 * value)]);
  const result = await auto(
    labelled(rows, (_, row) => row % 2),
    { against: "knn" },
  );
  expect(result).toMatchObject({
    keptFeatures: ["x1"],
    accuracy: 100,
    fullPipeline: expect.stringMatching(/minmax|zscore/),
  });
});

test("the loss is measured against trees where they are best", async () => {
  const stripes = labelled(noise(500, 6), ([a, b]) => Math.floor(2 * (a + 9)) % 2 && b > -1);
  const result = await auto(stripes, { keep: 6, maxLoss: 1 });
  expect(result).toMatchObject({ goalMet: false, fullPipeline: expect.stringMatching(/^(forest|boosting)$/) });
  expect(result.fullAccuracy).toBeGreaterThan(85);
  expect(kindsOf(result)).toContain("goal-missed");
});

test("a few prototypes in a learned space win where the columns are skewed and mostly useless", async () => {
  const rows = noise(300, 6).map((row) => row.map((value) => Math.exp(3 * value)));
  const result = await auto(
    labelled(rows, ([a, b]) => a * b > 1),
    { keep: 4 },
  );
  expect(result.pipeline).toContain("distil");
  expect(result.accuracy).toBeGreaterThan(88);
  expect(kindsOf(result)).toContain("written-score");
});

test("the knee is where the front bends", () => {
  const sizes = [0.1, 1, 10, 100];
  const front = [20, 3, 2, 0].map((loss, place) => ({ loss, reduction: 100 - sizes[place], featureReduction: 0 }));
  expect(kneeOf(front)).toBe(front[1]);
});

test("however much may be lost, the winner beats guessing and keeps the rare class", async () => {
  const data = labelled(noise(600, 2), ([a, b]) => (Math.hypot(a, b) > 2 ? "rare" : "usual"));
  const result = await auto(data, { purpose: "training", maxLoss: 30 });
  expect(result.goalMet).toBe(true);
  expect(result.accuracy).toBeGreaterThan(result.chanceAccuracy + 5);
  const smaller = result.candidates.filter(
    (one) => keptShare(one) < keptShare(result.candidates.find(({ pipeline }) => pipeline === result.pipeline)),
  );
  expect(smaller.map(({ standing }) => standing)).toContain("class");
  expect(result.notices.join()).toMatch(/Passed over .* buys its score with a small class/);
});

test("copies of noise earn nothing, and the fallback is a random sample", async () => {
  const result = await auto(noiseSet(3, 60, { times: 3 }), { purpose: "training", judge: "knn" });
  expect(result).toMatchObject({ goalMet: false, pipeline: expect.stringMatching(/^stratified-sampling/) });
  expect(Math.max(result.accuracy, result.fullAccuracy)).toBeLessThan(80);
  expect(kindsOf(result)).toEqual(expect.arrayContaining(["copies-together", "nothing-learned", "random-sample"]));
  expect(result.notices.join()).toContain("no better than chance");
});

test("where no model beats guessing in accuracy, it judges by AUC, unless told otherwise", async () => {
  const data = labelled(noise(1000, 3), ([a, b]) => (a + 2 * b > 3.4 ? "bad" : "good"));
  const blurred = { ...data, values: data.values.map((value, at) => (at % 3 === 1 ? 0 : value)) };
  const options = { purpose: "training", judge: "linear", keep: 0.3 };
  const result = await auto(blurred, options);
  expect(result).toMatchObject({ measure: "auc", guessScore: 50 });
  expect(result.score).toBeGreaterThan(60);
  expect(result.chanceAccuracy).toBeGreaterThan(90);
  expect(kindsOf(result)).toContain("measure-changed");
  expect(await auto(blurred, { ...options, measure: "accuracy" })).toMatchObject({
    measure: "accuracy",
    goalMet: false,
  });
});

test("for training on a target it keeps real rows and the columns that matter, by R²", async () => {
  const lines = noise(300, 4).map((row) => [...row, 3 * row[0] + row[1] / 10]);
  const data = await tableOf("a,b,c,d,y", lines, { targets: ["y"] });
  const result = await auto(data, { purpose: "training", judge: "linear" });
  expect(result).toMatchObject({ goalMet: true, measure: "r2", fullPipeline: "linear", accuracy: Number.NaN });
  expect(result.keptFeatures).toEqual(["a"]);
  expect(result.keptRows.length).toBeLessThan(60);
  expect(result.score).toBeGreaterThan(98.5);
});

test("a measure where lower is better is lost upwards", async () => {
  const lines = noise(200, 1).map(([a]) => [a, a * a]);
  const data = await tableOf("a,y", lines, { targets: ["y"] });
  const { score, fullScore, loss } = await auto(data, { measure: "arrmse", keep: 5 });
  expect(score).toBeGreaterThan(fullScore);
  expect(loss).toBeCloseTo(100 * (score - fullScore), 9);
});

test("rows that are sorted by class and repeat each other are shuffled", async () => {
  const rows = Array.from({ length: 300 }, (_, row) => [row < 150 ? Number(row % 10 === 0) : Number(row % 10 > 0)]);
  const result = await auto(
    labelled(rows, (_, row) => row < 150),
    { against: "knn", keep: 4 },
  );
  expect(result.fullPipeline).toMatch(/^shuffle/);
  expect(result.accuracy).toBeGreaterThan(80);
});

const visits = noise(120, 1).map(([a], row) => [row % 12, row, a + 5 * (row % 2), "ab"[row % 2]]);
const wards = await tableOf("ward,day,a,class", visits, { features: ["ward", "day"] });

describe("tied rows", () => {
  const sidesOf = (options) => {
    const { holdout, splits, data: searched } = setAside(wards, "model", options, 0);
    const inSource = (rows) => [...rows].map((row) => searched.sourceRows[row]);
    return [[[...holdout.train], [...holdout.test]], ...splits.map(({ train, test }) => [train, test].map(inSource))];
  };

  test("of one group stay on one side", () => {
    for (const [train, tested] of sidesOf({ group: "ward" })) {
      expect(train.filter((row) => tested.some((other) => other % 12 === row % 12))).toEqual([]);
    }
  });

  test("are tested in the order of time", () => {
    for (const [train, tested] of sidesOf({ time: "day" }))
      expect(Math.max(...train)).toBeLessThan(Math.min(...tested));
  });

  test("are not told apart by the columns that tie them", async () => {
    const { keptFeatures } = await auto(wards, { group: "ward", purpose: "training", keep: 20 });
    expect(keptFeatures).not.toContain("ward");
  });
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
  [
    await tableOf(
      "a,y",
      noise(20, 1).map(([a]) => [a, 7]),
      { targets: ["y"] },
    ),
    {},
    "the same in every row",
  ],
  [blobs({ rows: 6 }), {}, "at least 10"],
  [clouds, { maxLoss: -1 }, "from 0 to 100"],
  [clouds, { keep: 2.5 }, "whole number of rows"],
  [clouds, { budgetSeconds: 0 }, "above 0"],
  [clouds, { purpose: "train" }, "model or training"],
  [clouds, { judge: "enn" }, "cannot be a judge"],
  [clouds, { measure: "r2" }, "needs numeric targets"],
])("refusal %#", (data, options, message) => expect(auto(data, options)).rejects.toThrow(message));
