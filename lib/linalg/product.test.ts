import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { matrixOf, zeros } from "../data/matrix.ts";
import { heapBytesInUse } from "../kernels/heap.ts";
import { gaussian, largestDifference } from "../testing/matrices.ts";
import { transpose } from "./elementwise.ts";
import { columnGram, multiply, rowGram, timesTranspose, transposeTimes } from "./product.ts";
import { sparseOf, sparseRowSums, sparseTimes, toDense } from "./sparse.ts";

const theirs = ({ rows, cols, values }) => Matrix.from1DArray(rows, cols, values);

test.each([
  [1, 1, 1],
  [2, 3, 5],
  [7, 1, 6],
  [4, 8, 4],
  [67, 259, 3],
  [5, 30, 263],
  [130, 70, 261],
])("%i x %i x %i agrees with ml-matrix, however the factors are stored", (rows, depth, cols) => {
  const [a, b] = [gaussian(rows, depth), gaussian(depth, cols, 1)];
  const expected = matrixOf(theirs(a).mmul(theirs(b)).to2DArray());
  for (const work of [multiply(a, b), transposeTimes(transpose(a), b), timesTranspose(a, transpose(b))]) {
    expect(largestDifference(finish(work), expected)).toBeLessThan(1e-12);
  }
});

test.each([
  [3, 1],
  [9, 6],
  [20, 330],
])("the Gram products of %i x %i equal the full ones to the bit", (rows, cols) => {
  const a = gaussian(rows, cols);
  expect(largestDifference(finish(columnGram(a)), finish(transposeTimes(a, a)))).toBe(0);
  expect(largestDifference(finish(rowGram(a)), finish(timesTranspose(a, a)))).toBe(0);
});

test("an empty sum is zero, and shapes that do not fit are refused", () => {
  expect(finish(multiply(zeros(2, 0), zeros(0, 3)))).toEqual(zeros(2, 3));
  expect(() => finish(multiply(zeros(2, 3), zeros(2, 3)))).toThrow("Cannot multiply 2 x 3 by 2 x 3.");
});

test("a large product pauses with rising progress, and frees its memory when abandoned", () => {
  const a = gaussian(400, 400);
  const fractions = [...multiply(a, a)];
  expect(fractions.length).toBeGreaterThan(4);
  expect(fractions).toEqual(fractions.toSorted());
  const work = multiply(a, a);
  work.next();
  work.return();
  expect(heapBytesInUse()).toBe(0);
});

test("a sparse matrix merges its entries and multiplies like its dense form", () => {
  const fill = (put) => {
    for (const entry of [
      [2, 1, 5],
      [0, 2, 1],
      [0, 0, 2],
      [2, 1, -1],
      [3, 1, 7],
    ])
      put(...entry);
  };
  const sparse = sparseOf(4, fill);
  expect(toDense(sparse)).toEqual(
    matrixOf([
      [2, 0, 1, 0],
      [0, 0, 0, 0],
      [0, 4, 0, 0],
      [0, 7, 0, 0],
    ]),
  );
  expect([...sparseRowSums(sparseOf(4, fill, Math.max))]).toEqual([3, 0, 5, 7]);
  const b = gaussian(4, 7);
  expect(largestDifference(finish(sparseTimes(sparse, b)), finish(multiply(toDense(sparse), b)))).toBe(0);
});
