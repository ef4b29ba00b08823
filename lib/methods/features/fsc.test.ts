import { expect, test } from "vitest";
import { sequence } from "../../base/indices.ts";
import { mean, sum } from "../../base/summaries.ts";
import { finish } from "../../base/work.ts";
import { columnOf } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { stepsOf } from "../../testing/run.ts";
import {
  largestRise,
  plantedClusters,
  selected,
  selectorRun,
  withCells,
  withConstants,
} from "../../testing/selection.ts";
import { clusterAndScore } from "./fsc.ts";

const noise = plantedClusters({ rows: 60, cols: 20, planted: 0 });

test.each([5, 9])("keeps the %i planted columns", (planted) => {
  expect(selected(plantedClusters({ planted, shift: 3 }), `fsc keep=${planted}`).columns).toEqual([
    ...sequence(planted),
  ]);
});

test.each(["p=0.5", "p=1", "p=2", "lambda=30 standardize=false"])("never lowers its objective: %s", (params) => {
  const { objective, columns } = selected(noise, `fsc keep=4 tol=0 ${params}`);
  expect(objective.length).toBeGreaterThan(2);
  expect(largestRise(objective.map((value) => -value))).toBeLessThan(1e-10);
  expect(columns).toHaveLength(4);
});

test("unstandardised and with lambda near 0, it keeps the columns of highest variance", () => {
  const uneven = withCells(noise, (value, j) => value * (1 + (j % 7)));
  expect(selected(uneven, "fsc keep=5 standardize=false lambda=1e-9").columns).toEqual(
    selected(uneven, "variance keep=5").columns,
  );
});

test("with p=2, a score is the column's sum of squares between the clusters", () => {
  const x = centreColumns(noise);
  const { scores, clusterOf } = finish(clusterAndScore(x, 3, stepsOf("fsc p=2")[0].params, selectorRun(4)));
  for (const j of sequence(x.cols)) {
    const parts = [0, 1, 2].map((cluster) => columnOf(x, j).filter((_, row) => clusterOf[row] === cluster));
    expect(scores[j]).toBeCloseTo(sum(parts.map((part) => part.length * mean(part) ** 2)), 9);
  }
});

test("constant columns come last, even where all other scores are negative", () => {
  expect(selected(withConstants(noise, 3), "fsc keep=20 lambda=1000").columns).toEqual([...sequence(20)]);
});

test("refuses a power above 2", () => {
  expect(() => stepsOf("fsc p=2.5")).toThrow("at most 2");
});
