import { describe, expect, test } from "vitest";
import { fromArrays } from "../../data/from-arrays.ts";
import { guessVerdict } from "../../evaluation/standing.ts";
import { readDataset } from "../../formats/read-dataset.ts";
import { blobs, noiseRows, noiseSet } from "../../testing/datasets.ts";
import { compare } from "../compare.ts";

describe("on noise, each verdict errs about 5 times in 100", () => {
  const SETS = 200;
  test.each([
    ["a test set", (seed) => ({ test: noiseSet(SETS + seed, 60) })],
    ["five folds", () => ({})],
  ])("with %s", async (_, optionsFor) => {
    const errors = { rows: 0, guess: 0 };
    for (let seed = 0; seed < SETS; seed++) {
      const { results } = await compare([noiseSet(seed, 100)], ["cnn"], { ...optionsFor(seed), seed });
      for (const { against, p } of results[0].verdicts) errors[against] += p < 0.05;
    }
    // A true rate of 5% gives from 3 to 18 errors in 99 of 100 such trials.
    for (const count of Object.values(errors)) expect(count).toSatisfy((found) => found >= 3 && found <= 18);
  });
});

test("a real gap is found on a single split", async () => {
  const { rows, labels } = noiseRows(0, 600, 10);
  const planted = rows.map((row, at) => row.with(7, row[7] + 4 * labels[at]));
  const [train, held] = [0, 300].map((from) =>
    fromArrays(planted.slice(from, from + 300), labels.slice(from, from + 300)),
  );
  const { results } = await compare([train], ["fisher keep=1"], { test: held, curves: false });
  expect(results[0].verdicts.map(({ outcome }) => outcome)).toEqual(["better", "better"]);
});

test("what only matches guessing is neither better than random rows nor on the front", async () => {
  const data = noiseSet(1, 600, { rare: 0.05 });
  const { results, noticed } = await compare([data], ["enn"]);
  const [own] = results;
  expect(own.guess.accuracy).toBeCloseTo(
    (100 * data.labels.filter((label) => label === data.labels[0]).length) / 600,
    6,
  );
  expect(own.verdicts[0]).toMatchObject({ against: "rows", outcome: "level", fault: "does no better than guessing" });
  expect(own.verdicts[0].gain).toBeGreaterThan(2);
  expect(results.filter((result) => result.pareto || guessVerdict(result).outcome === "better")).toEqual([]);
  expect(noticed.at(-1)).toMatchObject({ kind: "lopsided-classes", remedy: { option: "measures", value: ["auc"] } });
});

test("a result that gives up a class is not praised, however accurate", async () => {
  const place = (row) => (row < 15 ? 1000 + row : (row % 2) * 2000 + row / 100);
  const rows = Array.from({ length: 300 }, (_, row) => [place(row)]);
  const data = fromArrays(
    rows,
    rows.map((_, row) => (row < 15 ? "rare" : `c${row % 2}`)),
  );
  const {
    results: [own, full],
  } = await compare([data], ["enn k=31"]);
  expect(own).toMatchObject({ accuracy: 95, pareto: false });
  expect(guessVerdict(own)).toMatchObject({
    outcome: "level",
    fault: expect.stringContaining('given up class "rare"'),
  });
  expect(guessVerdict(full).outcome).toBe("better");
});

test("a target is set against its mean", async () => {
  const lines = noiseRows(2, 200, 2).rows.map(([a, b]) => `${a},${b},${3 * a}`);
  const data = await readDataset(`a,b,y\n${lines.join("\n")}`, { targets: ["y"] });
  const { results } = await compare([data], ["knn", "random-sampling keep=1"], { baselines: false });
  expect(results[0].guess.arrmse).toBeCloseTo(1, 10);
  expect(results.map((result) => guessVerdict(result).outcome === "better")).toEqual([true, false]);
});

test("random-features is level with the random columns, at its size and over its curve", async () => {
  const { results, curves } = await compare([blobs({ cols: 13 })], ["minmax | random-features keep=5"]);
  expect(results[0].accuracy).toBe(results[2].accuracy);
  expect([results[0].verdicts[0], curves[0].verdict]).toMatchObject(Array(2).fill({ outcome: "level", gain: 0 }));
});

describe("copies", () => {
  const tripled = noiseSet(3, 2000, { times: 3 });

  test("are counted, the score without them is given, and they earn no praise", async () => {
    const {
      results: [own],
      noticed,
    } = await compare([tripled], ["knn"]);
    expect(own.accuracy).toBeGreaterThan(95);
    expect(own.copies.rows).toBeGreaterThan(5500);
    expect(Math.abs(own.copies.measures.accuracy - 50)).toBeLessThan(15);
    expect([own.pareto, guessVerdict(own).outcome]).toEqual([false, "level"]);
    expect(noticed).toMatchObject([
      { kind: "copies", figures: { copied: own.copies.rows }, remedy: { value: "copies" } },
    ]);
  });

  test("are taken out of training for that score, where hardly a test row is without one", async () => {
    const {
      results: [own],
    } = await compare([noiseSet(3, 100, { times: 3 })], ["knn"]);
    expect(own.copies.refitted).toBe(true);
    expect(Math.abs(own.copies.measures.accuracy - 50)).toBeLessThan(15);
    expect(guessVerdict(own).outcome).toBe("level");
  });

  test("stay in one fold on request", async () => {
    const {
      results: [own],
    } = await compare([tripled], ["knn"], { group: "copies" });
    expect(own.copies).toBeNull();
    expect(Math.abs(own.accuracy - 50)).toBeLessThan(4);
  });

  test("count where the columns take few values", async () => {
    const rows = Array.from({ length: 120 }, (_, row) => [row % 3, row % 4]);
    const {
      results: [own],
      noticed,
    } = await compare(
      [
        fromArrays(
          rows,
          rows.map(([a]) => a),
        ),
      ],
      ["knn"],
    );
    expect(guessVerdict(own).outcome).toBe("better");
    expect(noticed).toMatchObject([{ kind: "copies", level: "info" }]);
  });
});
