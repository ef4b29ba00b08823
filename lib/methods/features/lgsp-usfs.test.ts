import { expect, test } from "vitest";
import { largestRise, plantedClusters, selected, withConstants } from "../../testing/selection.ts";

test("ranks the planted columns first", () => {
  expect(selected(plantedClusters(), "lgsp-usfs keep=6").columns).toEqual([0, 1, 2, 3, 4, 5]);
});

test.each([
  [60, false],
  [60, true],
  [24, false],
  [24, true],
])("never raises its objective on %i x 30, adaptive=%s", (rows, adaptive) => {
  const { objective } = selected(
    plantedClusters({ rows, cols: 30 }),
    `lgsp-usfs adaptive=${adaptive} rank=4 alpha=0.3 k=5 tol=0`,
  );
  expect(objective.length).toBeGreaterThan(10);
  expect(largestRise(objective)).toBeLessThan(1e-10);
});

test("constant columns score 0, and making the data wide with them changes no other score", () => {
  const tall = plantedClusters({ rows: 30, cols: 20 });
  const wide = withConstants(tall, 15);
  const expected = selected(tall, "lgsp-usfs").scores.map((score) => expect.closeTo(score, 10));
  expect(selected(wide, "lgsp-usfs").scores).toEqual([...expected, ...Array(15).fill(0)]);
});

test("says when the rank is too high to tell columns apart", () => {
  expect(selected(plantedClusters({ cols: 8 }), "lgsp-usfs").notices).toEqual([expect.stringContaining("Lower rank")]);
});
