import { expect, test } from "vitest";
import { indexOfLargest } from "../../../base/indices.ts";
import { sum } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { rowOf } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { add, rowNorms, rowSums, squaredNorm, subtract, transpose } from "../../../linalg/elementwise.ts";
import { principalAxes } from "../../../linalg/principal-axes.ts";
import { multiply } from "../../../linalg/product.ts";
import { gaussian, largestDifference, orthonormalityError } from "../../../testing/matrices.ts";
import { largestRise, plantedClusters, selected, withConstants } from "../../../testing/selection.ts";
import { squaredDistanceMatrix } from "../shared/graphs.ts";
import { countNonZeroRows } from "../shared/least-squares.ts";
import { indicatorGraph, startingIndicators, updateIndicators } from "./indicators.ts";
import { ThresholdPath } from "./path.ts";

const planted = plantedClusters();

// The planted columns are redundant in pairs, so a path can now and then drop one of a pair for good.
test("keeps the planted columns, and no other when it sizes itself", () => {
  const draws = [0, 1, 2, 3, 4].map((seed) => plantedClusters({ seed }));
  const found = draws.map((data) => selected(data, "nagfs keep=6").columns.filter((column) => column < 6).length);
  expect(sum(found)).toBeGreaterThanOrEqual(29);
  for (const data of draws) expect(Math.max(...selected(data, "nagfs").columns)).toBeLessThan(6);
});

test("one round needs no graph, and chooses the same on clear clusters", () => {
  const { columns, objective, ranking } = selected(planted, "nagfs maxIter=1");
  expect([columns, objective, ranking]).toEqual([selected(planted, "nagfs").columns, undefined, undefined]);
});

test("never exceeds keep, and never takes a constant column", () => {
  for (const keep of [1, 3, 20]) expect(selected(planted, `nagfs keep=${keep}`).columns).toHaveLength(keep);
  const { columns, notices } = selected(withConstants(plantedClusters({ cols: 4 }), 3), "nagfs keep=6");
  expect(columns).toEqual([0, 1, 2, 3]);
  expect(notices).toEqual([expect.stringContaining("only 4 columns")]);
});

test("refuses a lambda that no column is worth, and a single cluster", () => {
  expect(() => selected(planted, "nagfs lambda=3")).toThrow("no column is worth a lambda of 3");
  expect(() => selected(planted, "nagfs clusters=1")).toThrow("at least 2 clusters");
});

test("at a fixed price, no step raises the misfit plus the price of the columns", () => {
  const x = centreColumns(plantedClusters({ rows: 30 }), true);
  const indicators = startingIndicators(planted.labels.slice(0, 30), 3, 0);
  const curvature = finish(principalAxes(x, 1)).values[0];
  const path = finish(ThresholdPath.start(x, indicators, { lambda: 0.002, rho: 0.5, polish: 1, curvature }));
  const costs = Array.from({ length: 20 }, () => {
    finish(path.follow(indicators));
    const misfit = squaredNorm(subtract(finish(multiply(x, path.weights)), centreColumns(indicators)));
    return misfit + 0.002 * countNonZeroRows(path.weights);
  });
  expect(costs.at(-1)).toBeLessThan(costs[0]);
  expect(largestRise(costs)).toBeLessThan(1e-12);
});

test("the graph made in bands agrees with the whole one, whose rows sum to 1", () => {
  const [points, beta] = [gaussian(70, 3), 0.7];
  const squares = finish(squaredDistanceMatrix(points));
  const kernel = { ...squares, values: squares.values.map((square) => Math.exp(-square / (2 * beta))) };
  const totals = rowSums(kernel);
  const whole = { ...kernel, values: kernel.values.map((value, at) => value / totals[Math.floor(at / 70)]) };
  const { spread, degrees, cost } = finish(indicatorGraph(points, beta));
  expect(largestDifference(spread, finish(multiply(add(whole, transpose(whole)), points)))).toBeLessThan(1e-12);
  expect(sum(degrees)).toBeCloseTo(140, 10);
  const terms = whole.values.map((edge, at) => edge * (squares.values[at] + 2 * beta * Math.log(70 * edge)));
  expect(cost).toBeCloseTo(sum(terms), 9);
});

test.each([0, 0.2])("the indicators stay non-negative with unit columns, at offset %d", (offset) => {
  const start = startingIndicators(planted.labels, 4, offset);
  const graph = finish(indicatorGraph(start, 1));
  const next = finish(updateIndicators(start, gaussian(150, 3), graph, { alpha: 1, nu: 1 }));
  expect(Math.min(...next.values)).toBeGreaterThanOrEqual(0);
  expect([...rowNorms(transpose(next))]).toEqual(Array(3).fill(expect.closeTo(1, 12)));
  if (offset > 0) return;
  expect(orthonormalityError(next)).toBeLessThan(1e-12);
  expect(planted.labels.map((_, row) => indexOfLargest(rowOf(next, row)))).toEqual(planted.labels);
});
