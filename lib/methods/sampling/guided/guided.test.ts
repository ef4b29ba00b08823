import { expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { mean } from "../../../base/summaries.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { rowOf } from "../../../data/matrix.ts";
import { fitted, keptRows, predict } from "../../../testing/run.ts";
import { guided } from "./guided.ts";
import { drawByWeight } from "./weighted-draw.ts";

function table(rows, seed, answerOf) {
  const random = new Random(seed, "guided");
  const X = Array.from({ length: rows }, () => Array.from({ length: 5 }, () => random.uniform()));
  return { X, y: X.map((cells, row) => answerOf(cells, row, random)) };
}
const inCorner = ([a, b]) => (a > 0.55 && b > 0.55 ? "in" : "out");
const classified = (rows, seed, answerOf) => {
  const { X, y } = table(rows, seed, answerOf);
  return fromArrays(X, y);
};
const accuracy = (train, pipeline, held, seed = 0) =>
  mean(
    Float64Array.from(predict(train, pipeline, held, seed).labels, (label, row) =>
      Number(train.classes[label] === held.classes[held.labels[row]]),
    ),
  );

test("it keeps exactly as many distinct rows as asked, and a class of one row among them", () => {
  const data = classified(600, 0, (cells, row) => (row === 77 ? "lone" : inCorner(cells)));
  for (const keep of [3, 4, 30, 599]) {
    const kept = keptRows(data, `guided keep=${keep}`);
    expect(new Set(kept).size).toBe(keep);
    expect(new Set(kept.map((row) => data.labels[row])).size).toBe(3);
  }
});

test("its rows train a forest better than as many random ones", () => {
  const [train, held] = [1, 2].map((seed) => classified(2000, seed, inCorner));
  const errors = (step) =>
    mean(Float64Array.of(0, 1, 2).map((seed) => 1 - accuracy(train, `${step} keep=40 | forest`, held, seed)));
  expect(errors("guided")).toBeLessThan(0.5 * errors("stratified-sampling"));
});

test("with a tenth of the labels flipped, it keeps fewer of them than chance would", () => {
  const flip = { in: "out", out: "in" };
  const data = classified(2000, 3, (cells, row) => (row % 10 ? inCorner(cells) : flip[inCorner(cells)]));
  expect(keptRows(data, "guided keep=200").filter((row) => row % 10 === 0).length).toBeLessThan(10);
});

test("on labels that are pure noise it returns, and scores at chance", () => {
  const [train, held] = [4, 5].map((seed) =>
    classified(1000, seed, (_, __, random) => (random.uniform() < 0.5 ? "a" : "b")),
  );
  expect(Math.abs(accuracy(train, "guided keep=50", held) - 0.5)).toBeLessThan(0.05);
});

test("for a target, its rows train a forest better than random ones", () => {
  const [train, held] = [6, 7].map((seed) => {
    const data = classified(1500, seed, () => "");
    const values = Float64Array.from({ length: data.rows }, (_, row) =>
      Math.exp(4 * rowOf(data, row)[0] * rowOf(data, row)[1]),
    );
    return {
      ...data,
      classes: [],
      labels: data.labels.map(() => -1),
      targets: { names: ["y"], rows: data.rows, cols: 1, values },
    };
  });
  const error = (step, seed) =>
    mean(
      predict(train, `${step} keep=60 | forest`, held, seed).targets.values.map(
        (value, row) => (value - held.targets.values[row]) ** 2,
      ),
    );
  for (const seed of [0, 1, 2]) expect(error("guided", seed)).toBeLessThan(error("random-sampling", seed));
});

test("it says that the rows are no fair sample, and why each was kept", () => {
  const data = classified(500, 8, (_, row) => (row % 5 ? "usual" : "rare"));
  const { noticed, output, stages, model } = fitted(data, "guided keep=50");
  const rare = output.labels.filter((label) => data.classes[label] === "rare").length;
  expect(noticed.find(({ kind }) => kind === "not-a-fair-sample").figures).toMatchObject({
    "before rare": 20,
    "after rare": 2 * rare,
  });
  for (const row of output.sourceRows) {
    expect(guided.explainGrounds(data, row, rowOf(stages[0].grounds, row))).toMatch(
      /Adding it|typical row|best of the rows/,
    );
  }
  expect(model.classifier.method).toBe("forest");
});

test("a draw follows the weights, and never takes a place twice or one without weight", () => {
  const random = new Random(0, "draw");
  const counts = [0, 0, 0];
  for (let i = 0; i < 4000; i++) counts[drawByWeight(Float64Array.of(1, 0, 3), 1, random)[0]]++;
  expect(counts[1]).toBe(0);
  expect(counts[2] / 4000).toBeCloseTo(0.75, 1);
  expect(drawByWeight(Float64Array.of(1e9, 0, 1e-9, 1), 4, random).sort()).toEqual([0, 2, 3]);
});
