import { CholeskyDecomposition, Matrix, solve as theirSolve } from "ml-matrix";
import { expect, test } from "vitest";
import { DataError } from "../base/errors.ts";
import { finish } from "../base/work.ts";
import { matrixOf } from "../data/matrix.ts";
import { heapBytesInUse } from "../kernels/heap.ts";
import { gaussian, largestDifference, withSpectrum } from "../testing/matrices.ts";
import { add, addToDiagonal, largestMagnitude } from "./elementwise.ts";
import { columnGram, multiply, rowGram } from "./product.ts";
import { cholesky, solve, solvePositive } from "./solve.ts";
import { solveSylvester } from "./sylvester.ts";

const theirs = ({ rows, cols, values }) => Matrix.from1DArray(rows, cols, values);
const positive = (size) => addToDiagonal(finish(columnGram(gaussian(size, size))), 1);
const backwardError = (a, x, b) =>
  largestDifference(finish(multiply(a, x)), b) / (a.rows * largestMagnitude(a.values) * largestMagnitude(x.values));

test.each([1, 2, 12, 13, 33, 101, 530])("size %i leaves residuals at rounding level", (size) => {
  const [a, general, b] = [positive(size), gaussian(size, size), gaussian(size, 7, 1)];
  expect(largestDifference(finish(rowGram(finish(cholesky(a)))), a)).toBeLessThan(size * 1e-14);
  expect(backwardError(a, finish(solvePositive(a, b)), b)).toBeLessThan(1e-15);
  expect(backwardError(general, finish(solve(general, b)), b)).toBeLessThan(1e-15);
});

test("agrees with ml-matrix", () => {
  const [a, general, b] = [positive(45), gaussian(45, 45), gaussian(45, 3)];
  const lower = new CholeskyDecomposition(theirs(a)).lowerTriangularMatrix;
  expect(largestDifference(finish(cholesky(a)), matrixOf(lower.to2DArray()))).toBeLessThan(1e-12);
  const solution = theirSolve(theirs(general), theirs(b));
  expect(largestDifference(finish(solve(general, b)), matrixOf(solution.to2DArray()))).toBeLessThan(1e-10);
});

test("stays backward stable at a condition number of 1e13", () => {
  const spectrum = Array.from({ length: 66 }, (_, i) => 10 ** (-i / 5));
  const [a, general, b] = [withSpectrum(66, 66, spectrum, [1, 1]), withSpectrum(66, 66, spectrum), gaussian(66, 2)];
  expect(backwardError(a, finish(solvePositive(a, b)), b)).toBeLessThan(1e-15);
  expect(backwardError(general, finish(solve(general, b)), b)).toBeLessThan(1e-15);
});

test("pivots past a zero, and refuses what has no solution", () => {
  const b = matrixOf([[3], [4]]);
  expect([
    ...finish(
      solve(
        matrixOf([
          [0, 1],
          [2, 0],
        ]),
        b,
      ),
    ).values,
  ]).toEqual([2, 3]);
  expect(() =>
    finish(
      solve(
        matrixOf([
          [1, 2],
          [2, 4],
        ]),
        b,
      ),
    ),
  ).toThrow(DataError);
  expect(() =>
    finish(
      cholesky(
        matrixOf([
          [1, 2],
          [2, 1],
        ]),
      ),
    ),
  ).toThrow(DataError);
  expect(() => finish(cholesky(matrixOf([[Number.NaN]])))).toThrow(DataError);
  expect(heapBytesInUse()).toBe(0);
});

test("solves a Sylvester equation whose second matrix is singular", () => {
  const [a, b, c] = [positive(5), finish(columnGram(gaussian(2, 7))), gaussian(5, 7)];
  const x = finish(solveSylvester(a, b, c));
  expect(largestDifference(add(finish(multiply(a, x)), finish(multiply(x, b))), c)).toBeLessThan(1e-12);
});
