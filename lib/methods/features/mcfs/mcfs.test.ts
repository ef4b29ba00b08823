import { expect, test } from "vitest";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { matrixOf, rowOf } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { add, asColumn, joinColumns, largestMagnitude, subtract } from "../../../linalg/elementwise.ts";
import { multiply, transposeTimes } from "../../../linalg/product.ts";
import { gaussian } from "../../../testing/matrices.ts";
import { plantedClusters, selected } from "../../../testing/selection.ts";
import { gramRows } from "../shared/gram-rows.ts";
import { lassoPath } from "./lasso-path.ts";

function lasso(x, y, most, reads = 0) {
  using arena = new Arena();
  const moments = finish(transposeTimes(x, y)).values;
  return finish(lassoPath(finish(gramRows(arena, x, reads)), moments, most));
}

// Columns that share three factors, so that some leave the path again.
const correlated = (rows, cols) =>
  add(finish(multiply(gaussian(rows, 3), gaussian(3, cols))), gaussian(rows, cols), 0.3);

test.each([
  ["tall", correlated(60, 20), 15, 0],
  ["wide", correlated(30, 80), 25, 0],
  ["wide, with X'X stored", correlated(30, 80), 25, 80],
  ["repeated", joinColumns(correlated(40, 12), correlated(40, 12)), 9, 0],
])("the lasso path ends at an optimum with the asked number of %s columns", (_, x, most, reads) => {
  const y = gaussian(x.rows, 1, 5);
  const coefficients = lasso(x, y, most, reads);
  const correlations = finish(transposeTimes(x, subtract(y, finish(multiply(x, asColumn(coefficients)))))).values;
  const top = largestMagnitude(correlations);
  const active = [...coefficients.keys()].filter((j) => coefficients[j] !== 0);
  expect(active).toHaveLength(most);
  for (const j of active) expect(correlations[j] * Math.sign(coefficients[j])).toBeCloseTo(top, 9);
});

test("columns that tie enter the path together", () => {
  const x = matrixOf([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
  expect([...lasso(x, matrixOf([[3], [-3], [1]]), 2)]).toEqual([2, -2, 0]);
});

test("keeps the planted columns, and reports no ranking because the order depends on keep", () => {
  const { columns, ranking } = selected(plantedClusters(), "mcfs keep=6 clusters=2");
  expect(columns).toEqual([0, 1, 2, 3, 4, 5]);
  expect(ranking).toBeUndefined();
});

test("says when it has to make up the number with unused columns", () => {
  const source = plantedClusters({ cols: 3 });
  const data = fromArrays(Array.from({ length: source.rows }, (_, row) => [5, 5, ...rowOf(source, row)]));
  const { columns, notices } = selected(data, "mcfs keep=4 clusters=2");
  expect(columns).toEqual([0, 2, 3, 4]);
  expect(notices).toEqual([expect.stringContaining("a use for 3 columns")]);
});
