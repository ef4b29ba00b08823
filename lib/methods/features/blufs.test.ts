import { expect, test } from "vitest";
import { gather, orderBy, sequence } from "../../base/indices.ts";
import { finish } from "../../base/work.ts";
import { rowOf } from "../../data/matrix.ts";
import { sparseRowSums, toDense } from "../../linalg/sparse.ts";
import { squaredDistancesTo } from "../../neighbors/distance.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { gaussian } from "../../testing/matrices.ts";
import { largestRise, plantedClusters, selected, withCells, withConstants } from "../../testing/selection.ts";
import { relearnGraph } from "./blufs.ts";
import { directedGraph } from "./shared/graphs.ts";
import { projectOnSimplex } from "./shared/simplex.ts";

const small = plantedClusters({ rows: 30, cols: 20, shift: 2 });
const closeTo = (scores) => scores.map((score) => expect.closeTo(score, 9));

test("ranks the planted columns first", () => {
  expect(selected(plantedClusters({ planted: 9, shift: 3 }), "blufs keep=9").columns).toEqual([...sequence(9)]);
});

test.each([
  [60, ""],
  [24, ""],
  [24, "alpha=10 beta=30 mu=0.01 tau=0.5"],
  [60, "alpha=0 tau=0 k=3"],
])("never raises its objective on %i x 30 %s", (rows, params) => {
  const { objective } = selected(plantedClusters({ rows, cols: 30 }), `blufs tol=0 maxIter=12 ${params}`);
  expect(objective.length).toBeGreaterThan(5);
  expect(largestRise(objective)).toBeLessThan(1e-10);
});

test("the routes for tall and wide data agree", () => {
  const { scores } = selected(small, "blufs tau=0.3");
  expect(selected(withConstants(small, 15), "blufs tau=0.3").scores).toEqual([
    ...closeTo(scores),
    ...Array(15).fill(0),
  ]);
});

test("shifting or rescaling a column changes nothing", () => {
  const moved = withCells(small, (value, j) => (j + 1) * value - 9 * j);
  expect(selected(moved, "blufs").scores).toEqual(closeTo(selected(small, "blufs").scores));
});

test("the graph step agrees with a scan of all pairs, and its rows sum to 1", () => {
  const [size, k, beta, mu, tau] = [40, 4, 1, 2, 3];
  const last = directedGraph(
    finish(neighborsWithin(gaussian(size, 2, 1), k)),
    size,
    new Float64Array(size * k).fill(1 / k),
  );
  const embedded = gaussian(size, 3);
  const graph = finish(relearnGraph(last, embedded, { k, beta, mu, tau }));
  expect([...sparseRowSums(graph)]).toEqual(Array(size).fill(expect.closeTo(1, 12)));
  for (const row of sequence(size)) {
    const before = rowOf(toDense(last), row);
    const merits = squaredDistancesTo(embedded, embedded, row).map((square, other) =>
      other === row ? -Infinity : (2 * tau * before[other] - beta * square) / (2 * (mu + tau)),
    );
    const best = orderBy(merits, "descending").slice(0, k);
    expect([...gather(rowOf(toDense(graph), row), best)]).toEqual(closeTo([...projectOnSimplex(gather(merits, best))]));
  }
});
