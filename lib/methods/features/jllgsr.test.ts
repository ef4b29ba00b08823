import { expect, test } from "vitest";
import { fromArrays } from "../../data/from-arrays.ts";
import { rowOf } from "../../data/matrix.ts";
import { largestRise, plantedClusters, selected } from "../../testing/selection.ts";

function withZeroColumns(data, count) {
  return fromArrays(Array.from({ length: data.rows }, (_, row) => [...rowOf(data, row), ...Array(count).fill(0)]));
}

test("ranks the planted columns first, and never the bias", () => {
  const { columns, scores } = selected(plantedClusters({ rows: 90, cols: 30 }), "zscore | jllgsr keep=6");
  expect(columns).toEqual([0, 1, 2, 3, 4, 5]);
  expect(scores).toHaveLength(30);
});

test.each([24, 60, 410])("never raises its objective on %i x 30", (rows) => {
  const { objective } = selected(
    plantedClusters({ rows, cols: 30 }),
    "minmax | jllgsr tol=0 maxIter=12 delta=2 gamma=0.5",
  );
  expect(objective).toHaveLength(12);
  expect(largestRise(objective)).toBeLessThan(1e-10);
  expect(objective.at(-1)).toBeGreaterThan(0);
});

// Zero columns make the data wide, and so lead to the other form of the same problem.
test.each([
  ["dense", 30, 30, 10],
  ["iterated", 410, 5, 5],
])("the wide form and the %s tall form agree, and zero columns score 0", (_, rows, rounds, digits) => {
  const tall = plantedClusters({ rows, cols: 12 });
  const pipeline = `jllgsr clusters=3 maxIter=${rounds}`;
  const expected = selected(tall, pipeline).scores.map((score) => expect.closeTo(score, digits));
  expect(selected(withZeroColumns(tall, rows), pipeline).scores).toEqual([...expected, ...Array(rows).fill(0)]);
});

test("says when it raises the clusters to 2, and when the columns are far from the scale of its defaults", () => {
  expect(selected(plantedClusters({ rows: 30, cols: 8, shift: 200 }), "jllgsr clusters=1").notices).toEqual([
    expect.stringContaining("2 clusters"),
    expect.stringContaining("minmax"),
  ]);
});
