import { describe, expect, test } from "vitest";
import { DataError } from "../../../base/errors.ts";
import { Random } from "../../../base/random.ts";
import { sum } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { add, scaleColumns, scaleRows } from "../../../linalg/elementwise.ts";
import { multiply, transposeTimes } from "../../../linalg/product.ts";
import { forEachEntry, sparseTimes } from "../../../linalg/sparse.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { createContext } from "../../../pipeline/context.ts";
import { blobs } from "../../../testing/datasets.ts";
import { gaussian, largestDifference, orthonormalityError } from "../../../testing/matrices.ts";
import { defineSelector } from "./define-selector.ts";
import {
  directedGraph,
  heatWeights,
  identityPlus,
  laplacian,
  neighborGraph,
  normalisedGraph,
  quadraticForm,
  squaredDistanceMatrix,
} from "./graphs.ts";
import { GraphRidge } from "./ridge.ts";
import { bestKMeans } from "./seeded-k-means.ts";
import { clusterCount } from "./settings.ts";
import { projectOnSimplex } from "./simplex.ts";
import { spectralEmbedding } from "./spectral.ts";

describe("defineSelector", () => {
  const start = (select, params = {}, extras = {}) =>
    defineSelector({ params: {}, select, ...extras }).run(
      blobs({ cols: 5 }),
      params,
      createContext({ seed: 0, stream: "", notices: [] }),
    );
  const scoring = (...scores) =>
    function* () {
      yield 0;
      return { scores: Float64Array.from(scores) };
    };

  test("keeps the best half in column order, and ranks ties by column", () => {
    expect(finish(start(scoring(1, -Infinity, 3, 1, 7)))).toEqual({
      transform: { kind: "select", columns: [0, 2, 4] },
      ranking: [4, 2, 0, 3, 1],
      scores: [1, 1, 3, 1, 7],
    });
    expect(finish(start(scoring(1, 2, 3, 4, 5), { keep: 0.3 })).transform.columns).toEqual([3, 4]);
    expect(finish(start(scoring(1, 2, 3, 4, 5), { keep: 99 })).transform.columns).toHaveLength(5);
  });

  test("reports no ranking that holds for one size only, and none with NaN", () => {
    expect(finish(start(scoring(1, 2, 3, 4, 5), {}, { dependsOnKeep: true }))).not.toHaveProperty("ranking");
    expect(() => finish(start(scoring(1, 2, Number.NaN, 4, 5)))).toThrow(DataError);
  });

  test("iterates until the objective settles, with progress that ignores the inner work's", () => {
    function* halfway() {
      yield 0.5;
    }
    function* select(data, _, run) {
      yield* run.upTo(0.2, halfway());
      yield* run.iterate({ maxIter: 8, tol: 0.1 }, function* (round) {
        yield 1;
        return [8, 4, 3.7, 1][round];
      });
      return { scores: new Float64Array(data.cols) };
    }
    expect(finish(start(select)).objective).toEqual([8, 4, 3.7]);
    expect([...new Set(start(select))]).toEqual([0, 0.1, 0.2, 0.3, 0.4].map((share) => expect.closeTo(share)));
  });
});

test("clusters default to the classes, or to 5 with a notice", () => {
  const notices = [];
  const run = { notice: (message) => notices.push(message) };
  expect([clusterCount(blobs(), undefined, run), clusterCount(blobs(), 7, run), notices]).toEqual([3, 7, []]);
  expect(clusterCount(fromArrays(Array.from({ length: 9 }, (_, i) => [i])), undefined, run)).toBe(5);
  expect(clusterCount(blobs({ rows: 4 }), 7, run)).toBe(3);
  expect(notices).toHaveLength(2);
});

test("the projection on the simplex", () => {
  expect([...projectOnSimplex(Float64Array.of(0.5, -3, 1))]).toEqual([0.25, 0, 0.75]);
  expect([...projectOnSimplex(Float64Array.of(-1e20, -1e20))]).toEqual([0.5, 0.5]);
  expect(sum(projectOnSimplex(gaussian(1, 30).values))).toBeCloseTo(1, 14);
});

function heatGraph(points) {
  const neighbors = finish(neighborsWithin(points, 4));
  return directedGraph(neighbors, points.rows, heatWeights(neighbors));
}

test("the Laplacian of a directed graph gives its weighted sum of squared distances", () => {
  const points = gaussian(20, 3);
  const distances = finish(squaredDistanceMatrix(points)).values;
  let total = 0;
  forEachEntry(heatGraph(points), (row, col, weight) => {
    total += weight * distances[20 * row + col];
  });
  expect(2 * finish(quadraticForm(laplacian(heatGraph(points)), points))).toBeCloseTo(total, 11);
});

test.each([
  [30, 8],
  [8, 30],
])("the ridge on %i x %i solves its normal equations", (rows, cols) => {
  const [x, targets] = [gaussian(rows, cols), gaussian(rows, 2)];
  const ridge = new GraphRidge(x);
  const varied = gaussian(1, cols).values.map(Math.abs);
  for (const [factor, penalties, given] of [
    [2, varied, varied],
    [5, varied.map(() => 3), 3],
  ]) {
    const metric = identityPlus(1, factor, laplacian(heatGraph(x)));
    const weights = finish(ridge.solve(metric, given, targets));
    const fit = finish(transposeTimes(x, finish(sparseTimes(metric, finish(multiply(x, weights))))));
    expect(largestDifference(add(fit, scaleRows(weights, penalties)), finish(transposeTimes(x, targets)))).toBeLessThan(
      1e-11,
    );
  }
});

test.each([90, 900])(
  "the embedding of %i rows in three pieces has eigenvalue 1 three times, one of them trivial",
  (rows) => {
    const graph = neighborGraph(finish(neighborsWithin(blobs({ rows, spread: 30 }), 6)), rows);
    for (const withoutTrivial of [false, true]) {
      const { values, vectors } = finish(spectralEmbedding(graph, 4, { withoutTrivial }));
      expect(values.filter((value) => value > 1 - 1e-9)).toHaveLength(withoutTrivial ? 2 : 3);
      expect(orthonormalityError(vectors)).toBeLessThan(1e-12);
      const image = finish(sparseTimes(normalisedGraph(graph), vectors));
      expect(largestDifference(image, scaleColumns(vectors, values))).toBeLessThan(1e-9);
    }
  },
);

test("the best k-means run finds well-parted clusters", () => {
  const data = blobs({ rows: 120, classes: 8, spread: 30 });
  const { clusterOf } = finish(bestKMeans(data, 8, 3, new Random(0)));
  expect(new Set(clusterOf).size).toBe(8);
  expect(clusterOf.every((cluster, row) => cluster === clusterOf[row % 8])).toBe(true);
});
