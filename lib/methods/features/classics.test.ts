// mrmr and forest-importance.
import { expect, test } from "vitest";
import { sequence } from "../../base/indices.ts";
import { Random } from "../../base/random.ts";
import { deviation, mean, sum } from "../../base/summaries.ts";
import { finish } from "../../base/work.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { columnOf, rowOf } from "../../data/matrix.ts";
import { askForest, growForest } from "../../learners/forest.ts";
import { errorRises } from "../../learners/permutation-importance.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { gaussian } from "../../testing/matrices.ts";
import { selected } from "../../testing/selection.ts";
import { binTable } from "../models/tree-model.ts";

const noise = gaussian(300, 8);
const noiseRows = Array.from(sequence(noise.rows), (row) => [...rowOf(noise, row)]);

function fStatistic(column, { labels, classes }) {
  const groups = classes.map((_, label) => column.filter((_, row) => labels[row] === label));
  const between = sum(groups.map((group) => group.length * (mean(group) - mean(column)) ** 2));
  const within = sum(groups.map((group) => (group.length - 1) * deviation(group) ** 2));
  return between / (groups.length - 1) / (within / (column.length - groups.length));
}

function correlation(a, b) {
  const covariance = sum(a.map((value, row) => (value - mean(a)) * (b[row] - mean(b)))) / (a.length - 1);
  return covariance / deviation(a) / deviation(b);
}

test.each([0, 1, 2, 3])("mrmr ranks as its plain definition does, on set %i", (seed) => {
  const data = blobs({ rows: 50, cols: 12, classes: 2 + seed, spread: 0.8, seed });
  const columns = data.features.map((_, j) => columnOf(data, j));
  const relevance = columns.map((column) => fStatistic(column, data));
  const order = [];
  while (order.length < data.cols) {
    const redundancy = (j) => mean(order.map((other) => Math.abs(correlation(columns[j], columns[other]))));
    const quotients = relevance.map((f, j) => (order.includes(j) ? -1 : order.length > 0 ? f / redundancy(j) : f));
    order.push(quotients.indexOf(Math.max(...quotients)));
  }
  expect(selected(data, "mrmr keep=3")).toMatchObject({
    ranking: order,
    scores: relevance.map((f) => expect.closeTo(f, 8)),
  });
});

test("mrmr passes over the copy that fisher takes, and prefers the first of equals", () => {
  const data = fromArrays(
    noiseRows.map(([a, b, c]) => [a, a, b, c]),
    noiseRows.map(([a, b]) => +(a + 0.6 * b > 0)),
  );
  expect(selected(data, "fisher keep=2").columns).toEqual([0, 1]);
  expect(selected(data, "mrmr keep=2").columns).toEqual([0, 2]);
});

test("mrmr on wide data ranks every column, and a larger keep only goes on choosing", () => {
  const data = blobs({ rows: 12, cols: 560 });
  const [few, many] = [5, 560].map((keep) => selected(data, `mrmr keep=${keep}`).ranking);
  expect(new Set(few).size).toBe(560);
  expect(few.slice(0, 500)).toEqual(many.slice(0, 500));
});

test("forest-importance finds two columns that matter only together, and scores noise near 0", () => {
  const data = fromArrays(
    noiseRows,
    noiseRows.map((row) => +(row[2] * row[6] > 0)),
  );
  const { columns, scores } = selected(data, "forest-importance keep=2");
  expect(columns).toEqual([2, 6]);
  for (const [j, score] of scores.entries()) expect(Math.abs(score) > 0.03).toBe(columns.includes(j));
});

test("forest-importance weighs several targets alike, whatever their units", () => {
  const values = Float64Array.from(noiseRows.flatMap((row) => [1e6 * row[1] ** 2, 1e-6 * row[4]]));
  const data = { ...fromArrays(noiseRows), targets: { names: ["large", "small"], rows: 300, cols: 2, values } };
  const { columns, scores } = selected(data, "forest-importance keep=2 trees=30");
  expect(columns).toEqual([1, 4]);
  expect(Math.min(scores[1], scores[4])).toBeGreaterThan(0.3);
});

test.each([1, 2, 3, 4, 5, 7])("a tree's rise in error is that of asking it about shuffled rows, on set %i", (seed) => {
  const data = randomSet(seed, 120, 6);
  const { binned } = finish(binTable(data));
  const rows = new Random(seed).sample(sequence(data.rows), data.rows >> 1);
  const groups = { count: 3, groupOf: sequence(data.cols).map((j) => j % 3) };
  const turns = Int32Array.of(1, 2, 3);
  const goals = [
    { classes: data.classes.length, answers: data.labels },
    { classes: 0, answers: Float64Array.from(data.labels) },
  ];
  for (const goal of goals) {
    const forest = finish(growForest(binned, goal, new Random(seed), { trees: 1 }));
    const errorOn = (bins) => {
      const answers = finish(askForest(forest, { ...binned, bins }));
      const errorOf = (said, truth) => (goal.classes > 0 ? 1 - said[truth] : (said[0] - truth) ** 2);
      return mean([...rows].map((row) => errorOf(rowOf(answers, row), goal.answers[row])));
    };
    const expected = [...turns].map((turn, group) => {
      const bins = binned.bins.slice();
      for (let start = group * data.rows; start < bins.length; start += 3 * data.rows) {
        for (const [at, row] of rows.entries())
          bins[start + row] = binned.bins[start + rows[(at + turn) % rows.length]];
      }
      return expect.closeTo(errorOn(bins) - errorOn(binned.bins), 10);
    });
    expect([...finish(errorRises(forest.trees[0], binned, goal, groups, rows, turns))]).toEqual(expected);
  }
});
