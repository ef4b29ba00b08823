import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { sum } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { rowOf } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { largestEigen } from "../../../linalg/eigen.ts";
import { squaredNorm } from "../../../linalg/elementwise.ts";
import { columnGram } from "../../../linalg/product.ts";
import { gaussian, orthonormalityError } from "../../../testing/matrices.ts";
import { plantedClusters, selected, withCells, withConstants } from "../../../testing/selection.ts";
import { countNonZeroRows } from "../shared/least-squares.ts";
import { startAdmm, stepAdmm } from "./admm.ts";

const small = plantedClusters({ rows: 30, cols: 10 });
const { scores } = selected(small, "kmeans-ufs");
const sameScores = scores.map((score) => expect.closeTo(score, 9));

test("ranks the planted columns first", () => {
  expect(selected(plantedClusters({ planted: 9, shift: 3 }), "kmeans-ufs keep=9").columns).toEqual([...sequence(9)]);
});

test("the scores lie between 0 and the rows, and sum to the leading eigenvalues", () => {
  expect(scores.every((score) => score >= 0 && score <= 30)).toBe(true);
  const { values } = finish(largestEigen(finish(columnGram(centreColumns(small, true))), 2));
  expect(sum(scores)).toBeCloseTo(sum(values), 9);
});

test("neither the route for wide data nor the units of a column change a score, and twins score alike", () => {
  expect(selected(withConstants(small, 25), "kmeans-ufs").scores.slice(0, 10)).toEqual(sameScores);
  expect(
    selected(
      withCells(small, (value, j) => (j + 1) * value + j),
      "kmeans-ufs",
    ).scores,
  ).toEqual(sameScores);
  const twins = fromArrays(Array.from(sequence(30), (row) => [...rowOf(small, row), rowOf(small, row)[0]]));
  const twinScores = selected(twins, "kmeans-ufs rank=2").scores;
  expect(twinScores[10]).toBeCloseTo(twinScores[0], 9);
});

test("no subset beats the exact solver, the one from admm included", () => {
  const exact = selected(small, "kmeans-ufs keep=3");
  const subsets = Array.from(sequence(1024), (bits) => scores.filter((_, j) => (bits >> j) & 1));
  expect(exact.objective).toEqual([
    expect.closeTo(Math.max(...subsets.filter(({ length }) => length === 3).map(sum)), 9),
  ]);
  const admm = selected(small, "kmeans-ufs keep=3 solver=admm");
  expect(admm.objective.at(-1)).toBeCloseTo(sum(admm.columns.map((j) => scores[j])), 9);
  expect(admm.objective.at(-1)).toBeLessThanOrEqual(admm.figures.optimum + 1e-9);
  expect(admm.objective.at(-1)).toBeGreaterThan(0.8 * exact.objective[0]);
  expect([exact.ranking.length, admm.ranking, admm.columns.length]).toEqual([10, undefined, 3]);
});

test.each([2, 5])("each copy in the admm keeps its property, with keep=%i at rank 3", (keep) => {
  const loadings = gaussian(20, 3);
  let state = finish(startAdmm(loadings, keep, 0.1, new Random(0)));
  for (let round = 0; round < 40; round++) {
    state = finish(stepAdmm(state, loadings, 1.05));
    expect(squaredNorm(state.scaled)).toBeCloseTo(keep, 10);
    expect(orthonormalityError(state.orthonormal)).toBeLessThan(1e-10);
    expect(countNonZeroRows(state.sparse)).toBe(keep);
  }
});

test("says when the rank is too high to tell columns apart", () => {
  expect(selected(small, "kmeans-ufs rank=10").notices).toEqual([expect.stringContaining("Lower rank")]);
});
