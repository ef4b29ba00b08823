import { expect, test } from "vitest";
import { sequence } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import { finish } from "../../base/work.ts";
import { mapCells, pickColumns, zeros } from "../../data/matrix.ts";
import {
  asColumn,
  joinColumns,
  rowNorms,
  rowSums,
  squaredNorm,
  subtract,
  transpose,
} from "../../linalg/elementwise.ts";
import { independentColumns } from "../../linalg/independent-columns.ts";
import { multiply, timesTranspose } from "../../linalg/product.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { gaussian, withSpectrum } from "../../testing/matrices.ts";
import { stepsOf } from "../../testing/run.ts";
import { largestRise, plantedClusters, selected, selectorRun, withCells } from "../../testing/selection.ts";
import { factorise } from "./grsslfs.ts";
import { heatWeights, laplacian, neighborGraph, quadraticForm } from "./shared/graphs.ts";

test.each([
  [40, 0.01],
  [40, 1e4],
  [10, 0.01],
  [10, 1],
  [10, 1e4],
])("never raises its objective on %i x 20, with weights of %d", (rows, weight) => {
  const pipeline = `minmax | grsslfs keep=4 maxIter=40 alpha=${weight} beta=${weight} gamma=${weight}`;
  const { objective } = selected(plantedClusters({ rows, cols: 20 }), pipeline);
  expect(objective).toHaveLength(40);
  expect(largestRise(objective)).toBeLessThan(1e-10);
});

test("with zero and repeated columns it stays non-negative, and its objective is the one written out", () => {
  const distinct = mapCells(gaussian(12, 6), Math.abs);
  const x = joinColumns(pickColumns(distinct, [0, 1, 2, 3, 4, 5, 0, 3]), zeros(12, 1));
  const run = selectorRun(3);
  const { params } = stepsOf("grsslfs alpha=0.5 beta=2 gamma=3 maxIter=30")[0];
  const { basis, codes, selection, decoder } = finish(factorise(x, params, run));
  expect(basis.cols).toBe(6);
  for (const { values } of [codes, selection, decoder])
    expect(values.every((value) => value >= 0 && value < Infinity)).toBe(true);

  const neighbors = finish(neighborsWithin(transpose(x), 5));
  const rebuilt = finish(timesTranspose(basis, codes));
  const direct =
    squaredNorm(subtract(x, rebuilt)) +
    0.5 * finish(quadraticForm(laplacian(neighborGraph(neighbors, 9, heatWeights(neighbors))), transpose(rebuilt))) +
    squaredNorm(subtract(basis, finish(multiply(finish(multiply(rebuilt, selection)), decoder)))) +
    2 * sum(rowNorms(selection)) +
    3 * (squaredNorm(asColumn(rowSums(decoder))) - squaredNorm(decoder));
  expect(run.objective.at(-1)).toBeCloseTo(direct, 9);
});

test("the basis takes the first columns that span the rest", () => {
  const x = joinColumns(zeros(9, 1), withSpectrum(9, 14, [5, 1, 1e-4]));
  expect([...finish(independentColumns(x, sequence(15)))]).toEqual([1, 2, 3]);
  expect([...finish(independentColumns(gaussian(2, 5), Int32Array.of(4, 2, 0, 1, 3)))]).toEqual([4, 2]);
});

test("the unit of the data does not matter, and negative or all-zero data is refused", () => {
  const data = plantedClusters({ rows: 20, cols: 8 });
  const scoresAt = (unit) =>
    selected(
      withCells(data, (value) => unit * Math.abs(value)),
      "grsslfs maxIter=5",
    ).scores;
  expect(scoresAt(256)).toEqual(scoresAt(1));
  expect(() => selected(data, "grsslfs")).toThrow('column "x1" has some. Put minmax before it');
  expect(() => scoresAt(0)).toThrow("all its rows are equal");
});
