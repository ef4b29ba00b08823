import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { mapCells, rowOf } from "../../../data/matrix.ts";
import { columnGram, multiply } from "../../../linalg/product.ts";
import { gaussian, largestDifference } from "../../../testing/matrices.ts";
import { largestRise, plantedClusters, selected, withCells } from "../../../testing/selection.ts";
import { splitBySign } from "../shared/multiplicative.ts";
import { signedProducts } from "./products.ts";

const small = plantedClusters({ rows: 30, cols: 8 });
const rebuilt = (change) => fromArrays(Array.from(sequence(30), (row) => change([...rowOf(small, row)])));

test.each([5, 9])("ranks the %i planted columns first", (planted) => {
  expect(selected(plantedClusters({ planted, shift: 3 }), `ufsrl keep=${planted}`).columns).toEqual([
    ...sequence(planted),
  ]);
});

test.each([
  [60, "signed", (value) => value],
  [12, "signed", (value) => value],
  [12, "non-negative", Math.abs],
  [12, "mostly zero", (value) => Math.max(0, value - 1)],
])("never raises its objective on %i x 40 %s values", (rows, _, change) => {
  const { objective } = selected(withCells(plantedClusters({ rows, cols: 40 }), change), "ufsrl tol=0");
  expect(objective).toHaveLength(30);
  expect(largestRise(objective)).toBeLessThan(1e-10);
});

test.each([
  ["tall", 50, 0, true],
  ["wide", 10, 0, true],
  ["wide with few negative products", 10, 0.9, true],
  ["wide with none", 10, 9, false],
])("every route gives the plain products: %s", (_, rows, offset, hasNegative) => {
  const x = mapCells(gaussian(rows, 40), (value) => value + offset);
  const a = mapCells(gaussian(40, 40), Math.abs);
  const parts = splitBySign(finish(columnGram(x)));
  const { positive, negative } = finish(finish(signedProducts(x, x))(a));
  expect(largestDifference(positive, finish(multiply(parts.positive, a)))).toBeLessThan(1e-9);
  expect(negative !== undefined).toBe(hasNegative);
  if (negative) expect(largestDifference(negative, finish(multiply(parts.negative, a)))).toBeLessThan(1e-9);
});

test("a zero column scores 0, twins score alike, and the order of the columns does not matter", () => {
  const { scores } = selected(
    rebuilt((row) => [...row, row[0], 0]),
    "ufsrl",
  );
  expect(scores.slice(8)).toEqual([expect.closeTo(scores[0], 12), 0]);
  const reversed = selected(
    rebuilt((row) => [...row, row[0], 0].reverse()),
    "ufsrl",
  ).scores;
  expect(reversed.reverse()).toEqual(scores.map((score) => expect.closeTo(score, 10)));
});

test("says when the penalty leaves no column", () => {
  expect(selected(small, "ufsrl").figures.columnsUsed).toBeGreaterThan(0);
  expect(selected(small, "ufsrl betaRatio=100")).toMatchObject({
    figures: { columnsUsed: 0 },
    notices: [expect.stringContaining("Lower betaRatio")],
  });
});
