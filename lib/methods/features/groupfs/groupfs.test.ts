import { expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { rowOf } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { plantedClusters, selected } from "../../../testing/selection.ts";

/** Five noisy copies of each coordinate of two moons, then ten columns of noise. */
function moons(correlation) {
  const random = new Random(0, "moons");
  const points = Array.from({ length: 1000 }, (_, row) => {
    const angle = Math.PI * random.uniform();
    const point = row % 2 ? [Math.cos(angle), Math.sin(angle)] : [1 - Math.cos(angle), 0.5 - Math.sin(angle)];
    return point.map((value) => value + 0.05 * random.normal());
  });
  const standard = centreColumns(fromArrays(points), true);
  const cell = (point, j) =>
    j < 10
      ? Math.sqrt(correlation) * point[j < 5 ? 0 : 1] + Math.sqrt(1 - correlation) * random.normal()
      : random.normal();
  return fromArrays(points.map((_, row) => Array.from({ length: 20 }, (_, j) => cell(rowOf(standard, row), j))));
}

const ascending = (columns) => columns.toSorted((a, b) => a - b);
const small = plantedClusters({ rows: 40, cols: 16 });

test.each([0.95, 0.6])("opens just the two groups of two moons, at a correlation of %d", (correlation) => {
  const { columns, groups, scores, figures } = selected(moons(correlation), "groupfs");
  expect(columns).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(groups.slice(0, 2).map(ascending).sort()).toEqual([
    [0, 1, 2, 3, 4],
    [5, 6, 7, 8, 9],
  ]);
  expect(figures.openGroups).toBe(2);
  expect(Math.max(...scores.slice(10))).toBeLessThan(0);
});

test("keep cuts the same ranking, which runs group by group", () => {
  const { ranking, groups } = selected(small, "groupfs maxIter=30");
  expect(ranking).toEqual(groups.flat());
  expect(selected(small, "groupfs maxIter=30 keep=5")).toMatchObject({
    ranking,
    columns: ascending(ranking.slice(0, 5)),
  });
});

test("constant columns come last and join no group", () => {
  const data = fromArrays(Array.from({ length: 40 }, (_, row) => [3, ...rowOf(small, row)]));
  const { ranking, groups, notices } = selected(data, "groupfs maxIter=10 groups=20");
  expect(ranking.at(-1)).toBe(0);
  expect(groups.flat()).not.toContain(0);
  expect(notices).toEqual([expect.stringContaining("forms 16 groups, not 20")]);
});

test("keeps the best group when every gate closes", () => {
  const { columns, groups, notices } = selected(small, "groupfs sparsity=100 maxIter=100");
  expect(columns).toEqual(ascending(groups[0]));
  expect(notices).toEqual([expect.stringContaining("Every gate closed")]);
});
