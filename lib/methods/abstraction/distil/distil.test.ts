import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { mean, sum } from "../../../base/summaries.ts";
import { recordsOf, subset } from "../../../data/dataset.ts";
import { columnOf, mapCells, rowOf } from "../../../data/matrix.ts";
import { reduce } from "../../../jobs/reduce.ts";
import { loadModel, saveModel } from "../../../model/predict.ts";
import { fitted, predict } from "../../../testing/run.ts";
import { tabular } from "../../../testing/tabular.ts";
import { unwarp, warpOf, warpValue } from "../../learned-map.ts";

/** The answer hangs on a skewed income, an age and a plan. */
function customers(rows, { noise = 0, target = false, gaps = false } = {}) {
  const random = new Random(0, "customers");
  const lines = Array.from({ length: rows }, (_, row) => {
    const [wealth, age, plan] = [random.normal(), 18 + random.below(60), random.below(3)];
    const risk = Math.abs(wealth) + (age > 60 ? 1 : 0) + (plan === 2 ? 0.7 : 0);
    const others = Array.from({ length: 80 }, () => (1000 * random.uniform()).toFixed(1)).slice(0, noise);
    const income = (1000 * Math.exp(wealth)).toFixed(2);
    const answer = target ? (100 * risk).toFixed() : risk > 1.3 ? "leaves" : "stays";
    return [income, gaps && row % 4 === 0 ? "" : String(age), ["free", "plus", "pro"][plan], ...others, answer];
  });
  const header = ["income", "age", "plan", ...Array.from({ length: noise }, (_, j) => `noise${j}`), "answer"];
  return tabular([header, ...lines], target ? { label: null, targets: ["answer"] } : {});
}

const halves = (data) =>
  [0, 1].map((half) =>
    subset(
      data,
      sequence(data.rows / 2).map((row) => 2 * row + half),
    ),
  );
const QUICK = "distil keep=20 epochs=6";

function accuracy(data, pipeline) {
  const [train, held] = halves(data);
  return (
    100 *
    mean(Float64Array.from(predict(train, pipeline, held).labels, (label, row) => Number(label === held.labels[row])))
  );
}

test("it comes near a forest, and ten columns of noise cost under a point", () => {
  const [plain, noisy] = [0, 10].map((noise) => customers(4000, { noise }));
  const score = accuracy(plain, "distil");
  expect(score).toBeGreaterThan(accuracy(plain, "forest") - 1);
  expect(accuracy(noisy, "distil")).toBeGreaterThan(score - 1);
});

test("a wide table is mapped to few axes, unless mix is off", () => {
  const data = customers(400, { noise: 80 });
  expect(fitted(data, QUICK).output.cols).toBe(32);
  const { output, reports } = fitted(data, `${QUICK} mix=false`);
  expect(output.cols).toBe(data.cols);
  expect(sum(reports[0].scores)).toBeCloseTo(100);
  expect(Math.min(...reports[0].scores.slice(0, 2))).toBeGreaterThan(Math.max(...reports[0].scores.slice(5)));
});

test("multiplying a column by 1,024 changes no prediction", () => {
  const data = customers(300, { noise: 1 });
  const stretched = { ...data, ...mapCells(data, (value, j) => (j === 0 ? 1024 * value : value)) };
  expect(predict(stretched, QUICK, stretched).labels).toEqual(predict(data, QUICK, data).labels);
});

test.each(["", "zscore |"])(
  "after '%s' each cell of a prototype is one that some row has, and never a gap's filling",
  async (before) => {
    const data = customers(300, { gaps: true });
    const { table } = (await reduce(data, `${before} ${QUICK}`)).dataset;
    const cellsOf = ({ rows, cells }, j) =>
      Array.from({ length: rows }, (_, row) => cells(row)[j]).map((cell) => Number(cell) || cell);
    expect(table.columns.map(({ name }) => name)).toEqual(["income", "age", "plan", "answer"]);
    for (const j of [0, 1, 2])
      expect(cellsOf(table, j).filter((cell) => !cell || !cellsOf(data.table, j).includes(cell))).toEqual([]);
  },
);

test("warping a prototype and unwarping it gives it back", () => {
  const { output, model } = fitted(customers(300), QUICK);
  const warp = warpOf(model.transforms.at(-1));
  const records = recordsOf(output);
  const back = mapCells(records, (value, j) => unwarp(warp, warpValue(warp, value, j), j));
  for (const [cell, value] of back.values.entries()) expect(value).toBeCloseTo(records.values[cell], 6);
});

test.each([false, true])("a saved model predicts exactly as the fitted one (for a target: %s)", async (target) => {
  const result = await reduce(customers(300, { target }), QUICK);
  const rows = Array.from({ length: 40 }, (_, i) => [i % 7 ? 90 * i : null, 20 + 2 * i, ["free", "pro"][i % 2]]);
  const text = saveModel(result);
  expect(loadModel(text).predict(rows)).toEqual(result.predict(rows));
  expect(new Set(result.predict(rows)).size).toBeGreaterThan(1);
  const damaged = JSON.parse(text);
  damaged.transforms.at(-1).heights[0].pop();
  expect(() => loadModel(damaged)).toThrow("transform 2 (learned-map) does not match its columns");
});

test("a target is predicted closely, by prototypes with whole targets", () => {
  const [train, held] = halves(customers(1200, { target: true }));
  const truth = columnOf(held.targets, 0);
  const squares = (guesses) => sum(truth.map((value, row) => (value - guesses[row]) ** 2));
  expect(squares(predict(train, "distil keep=30", held).targets.values)).toBeLessThan(
    0.05 * squares(truth.map(() => mean(truth))),
  );
  expect(fitted(train, QUICK).output.targets.values.every(Number.isInteger)).toBe(true);
});

test("the class with the highest score is the one predicted, and is that of the nearest prototype", () => {
  const data = customers(300);
  const { labels, scores, nearest } = predict(data, QUICK, data);
  const { output } = fitted(data, QUICK);
  expect(nearest().map((seat) => output.labels[seat])).toEqual(labels);
  const shares = scores();
  for (const [row, label] of labels.entries()) expect(rowOf(shares, row)[label]).toBeGreaterThanOrEqual(0.5);
});
