import { expect, test } from "vitest";
import { sequence } from "../../base/indices.ts";
import { finish } from "../../base/work.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { pickColumns, rowOf, zeros } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { add, rowNorms, scaleRows, subtract } from "../../linalg/elementwise.ts";
import { principalAxes } from "../../linalg/principal-axes.ts";
import { multiply, transposeTimes } from "../../linalg/product.ts";
import { gaussian, withSpectrum } from "../../testing/matrices.ts";
import { largestRise, selected } from "../../testing/selection.ts";

/** Targets made from the first six columns by a map of rank 2, plus noise. The last column is constant. */
function planted(rows, cols, targetColumns = [0, 1, 2, 3, 4]) {
  const x = gaussian(rows, cols - 1);
  const map = withSpectrum(6, 5, [1, 1]);
  const signal = finish(
    multiply(
      pickColumns(x, sequence(6)),
      scaleRows(
        map,
        rowNorms(map).map((length) => 2 / length),
      ),
    ),
  );
  const targets = pickColumns(add(signal, gaussian(rows, 5), 0.5), targetColumns);
  const data = fromArrays(Array.from(sequence(rows), (row) => [...rowOf(x, row), 3]));
  return { ...data, targets: { ...targets, names: targetColumns.map((_, j) => `t${j}`) } };
}

test.each([
  ["", undefined],
  ["rank=2", undefined],
  ["", [0, 0, 1, 1, 2]],
])("ranks the planted columns first (%s, targets %j)", (params, targets) => {
  const { columns, scores } = selected(planted(150, 40, targets), `mtfs-agl keep=6 ${params}`);
  expect(columns).toEqual([0, 1, 2, 3, 4, 5]);
  expect(scores[39]).toBeLessThan(1e-12);
});

test.each([
  [60, 5],
  [60, 2],
  [20, 5],
  [20, 2],
])("with a fixed graph never raises its objective on %i x 30 at rank %i", (rows, rank) => {
  const { objective } = selected(
    planted(rows, 30),
    `mtfs-agl learnGraph=false beta=1 lambda=10 rank=${rank} maxIter=20 tol=0`,
  );
  expect(largestRise(objective)).toBeLessThan(1e-10);
});

test("the effect of lambda does not fade with the rounds", () => {
  const best = (params) => Math.max(...selected(planted(60, 12), `mtfs-agl learnGraph=false tol=0 ${params}`).scores);
  const effect = (rounds) => best(`lambda=0 maxIter=${rounds}`) - best(`lambda=100 maxIter=${rounds}`);
  expect(effect(5)).toBeGreaterThan(0.01);
  expect(effect(100)).toBeGreaterThan(effect(5) / 2);
});

test.each([[[0, 1, 2, 3, 4]], [[0]]])("without its graphs is the multi-task lasso of targets %j", (targets) => {
  const data = planted(60, 12, targets);
  const [x, y, alpha] = [centreColumns(data, true), centreColumns(data.targets, true), 25];
  const step = 1 / finish(principalAxes(x, 1)).values[0];
  let weights = zeros(12, y.cols);
  for (let round = 0; round < 400; round++) {
    const moved = add(weights, finish(transposeTimes(x, subtract(finish(multiply(x, weights)), y))), -step);
    weights = scaleRows(
      moved,
      rowNorms(moved).map((length) => Math.max(0, 1 - (step * alpha) / 2 / length)),
    );
  }
  const { scores } = selected(data, `mtfs-agl alpha=${alpha} beta=0 lambda=0 learnGraph=false maxIter=500 tol=0`);
  expect(scores).toEqual(Array.from(rowNorms(weights), (length) => expect.closeTo(length, 5)));
});
