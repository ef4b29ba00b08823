import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { DataError } from "../base/errors.ts";
import { finish } from "../base/work.ts";
import { mapCells, matrixOf, zeros } from "../data/matrix.ts";
import { gaussian, largestDifference, orthonormalityError, withSpectrum } from "../testing/matrices.ts";
import { largestEigen, smallestEigen } from "./eigen.ts";
import { add, asColumn, identity, largestMagnitude, scale, scaleColumns, transpose } from "./elementwise.ts";
import { largestEigenOf } from "./operator-eigen.ts";
import { principalAxes } from "./principal-axes.ts";
import { columnGram, multiply } from "./product.ts";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const symmetric = (size) => add(gaussian(size, size), transpose(gaussian(size, size)));
const withValues = (size, values) => withSpectrum(size, size, values, [1, 1]);

const matrices = {
  "one cell": matrixOf([[-3]]),
  "two rows": symmetric(2),
  random: symmetric(131),
  zeros: zeros(60, 60),
  identity: identity(60),
  "all ones": mapCells(zeros(90, 90), () => 1),
  "rank 3": withValues(80, [5, 2, 1]),
  "repeated eigenvalues": withValues(
    90,
    repeat(90, (i) => i % 3),
  ),
  "graded down to 1e-30": withValues(
    61,
    repeat(61, (i) => 10 ** (-i / 2)),
  ),
  "Wilkinson's close pairs": matrixOf(
    repeat(61, (i) => repeat(61, (j) => (i === j ? Math.abs(i - 30) : +(Math.abs(i - j) === 1)))),
  ),
  huge: scale(symmetric(9), 1e200),
  tiny: scale(symmetric(9), 1e-200),
};

function expectEigenpairs(a, { values, vectors }, tolerance) {
  const residual = largestDifference(finish(multiply(a, vectors)), scaleColumns(vectors, values));
  expect(residual).toBeLessThanOrEqual(tolerance * a.rows * largestMagnitude(a.values));
  expect(orthonormalityError(vectors)).toBeLessThan(1e-13);
}

describe.each(Object.entries(matrices))("%s", (_, a) => {
  const all = finish(largestEigen(a));

  test("all eigenpairs, and a few from either end", () => {
    expectEigenpairs(a, all, 1e-14);
    expect(all.values).toEqual(all.values.toSorted((x, y) => y - x));
    const [top, bottom] = [finish(largestEigen(a, 5)), finish(smallestEigen(a, 5))];
    expectEigenpairs(a, top, 1e-14);
    expectEigenpairs(a, bottom, 1e-14);
    expect(top.values).toEqual(all.values.slice(0, 5));
    expect(bottom.values).toEqual(all.values.toReversed().slice(0, 5));
  });

  test("the largest by operator", () => {
    const operator = {
      size: a.rows,
      lowerBound: all.values.at(-1) * 1.01 - 0.1 * Math.abs(all.values.at(-1)),
      times: (b) => multiply(a, b),
    };
    const found = finish(largestEigenOf(operator, 4));
    expectEigenpairs(a, found, 1e-10);
    const error = largestDifference(asColumn(found.values), asColumn(all.values.slice(0, 4)));
    expect(error).toBeLessThanOrEqual(1e-10 * largestMagnitude(all.values));
  });
});

test("agrees with ml-matrix", () => {
  const a = symmetric(40);
  const { realEigenvalues } = new EigenvalueDecomposition(Matrix.from1DArray(40, 40, a.values));
  for (const [i, value] of finish(smallestEigen(a)).values.entries()) expect(value).toBeCloseTo(realEigenvalues[i], 11);
});

test("refuses numbers that are not finite", () => {
  expect(() =>
    finish(
      largestEigen(
        matrixOf([
          [1, 0],
          [Number.NaN, 1],
        ]),
      ),
    ),
  ).toThrow(DataError);
});

test.each([
  [50, 8],
  [8, 50],
  [1150, 1120],
])("the principal axes of %i x %i, of rank 2, are eigenvectors of X'X", (rows, cols) => {
  const x = withSpectrum(rows, cols, [3, 2]);
  const axes = finish(principalAxes(x, 3));
  expectEigenpairs(finish(columnGram(x)), axes, 1e-10);
  for (const [i, value] of [9, 4, 0].entries()) expect(axes.values[i]).toBeCloseTo(value, 10);
});
