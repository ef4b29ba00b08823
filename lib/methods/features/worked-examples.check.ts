// Results on Iris and Wine that the selectors' papers give, or that are pinned against drift.
import { expect, test } from "vitest";
import { countKeys, sequence } from "../../base/indices.ts";
import { Random } from "../../base/random.ts";
import { sum } from "../../base/summaries.ts";
import { finish } from "../../base/work.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { rowOf } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { referenceSet } from "../../testing/reference.ts";
import { stepsOf } from "../../testing/run.ts";
import { selected, selectorRun } from "../../testing/selection.ts";
import { clusterAndScore } from "./fsc.ts";

const [iris, wine] = await Promise.all([referenceSet("uci/iris"), referenceSet("keel/wine")]);

// Unscaled and at p=1, a clustering with 142 right has a slightly higher objective, and some seeds find it.
test.each([
  ["p=1", [144]],
  ["p=2", [144]],
  ["p=1 lambda=10", [144]],
  ["p=2 lambda=10 standardize=false", [144]],
  ["p=1 standardize=false", [142, 144]],
])("fsc %s clusters the irises by their petals", (settings, right) => {
  const { params } = stepsOf(`fsc ${settings}`)[0];
  expect(selected(iris, `fsc keep=2 ${settings}`).columns).toEqual([2, 3]);
  const { clusterOf } = finish(clusterAndScore(centreColumns(iris, params.standardize), 3, params, selectorRun(2)));
  const membersOf = (cluster) => iris.labels.filter((_, row) => clusterOf[row] === cluster);
  expect(right).toContain(sum([0, 1, 2].map((cluster) => Math.max(...countKeys(membersOf(cluster), 3)))));
});

test("ufsrl finds the columns of Iris among 46 of noise", () => {
  const random = new Random(0);
  const noise = () => Array.from(sequence(46), () => 0.3 * random.normal());
  const padded = fromArrays(Array.from(sequence(iris.rows), (row) => [...rowOf(iris, row), ...noise()]));
  expect(selected(padded, "ufsrl keep=4").columns).toEqual([0, 1, 2, 3]);
});

test("kmeans-ufs reaches the optimum on Wine at the paper's rank", () => {
  expect(selected(wine, "kmeans-ufs keep=5 rank=3")).toMatchObject({
    columns: [2, 3, 5, 6, 11],
    objective: [expect.closeTo(720.9827, 4)],
  });
});
