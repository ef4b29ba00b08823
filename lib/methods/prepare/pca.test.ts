import { expect, test } from "vitest";
import { columnVariances } from "../../data/column-statistics.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { blobs } from "../../testing/datasets.ts";
import { fitted } from "../../testing/run.ts";

test.each([
  [40, 6, 6],
  [7, 30, 6],
])("all components of %i x %i keep every distance, by falling variance", (rows, cols, count) => {
  const data = blobs({ rows, cols });
  const { output, reports } = fitted(data, `pca keep=${cols}`);
  expect(output.cols).toBe(count);
  expect(reports[0].notices).toHaveLength(count < cols ? 1 : 0);
  expect(reports[0].figures.percentOfVariance).toBeCloseTo(100, 10);
  for (let row = 1; row < rows; row++) {
    expect(squaredDistance(output, 0, output, row)).toBeCloseTo(squaredDistance(data, 0, data, row), 9);
  }
  const variances = columnVariances(output);
  expect(variances).toEqual(variances.toSorted((a, b) => b - a));
});

test("the largest entry of a component is positive, the first among equals", () => {
  const along = (x, y) =>
    fitted(
      fromArrays([
        [0, 0],
        [x, y],
        [2 * x, 2 * y],
      ]),
      "pca",
    ).stages[0].transforms.at(-1).components;
  expect(along(3, -4)).toEqual([[expect.closeTo(-0.6), expect.closeTo(0.8)]]);
  expect(along(-1, 1)).toEqual([[expect.closeTo(Math.SQRT1_2), expect.closeTo(-Math.SQRT1_2)]]);
});
