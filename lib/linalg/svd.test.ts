import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { mapCells, pickColumns, rowOf, zeros } from "../data/matrix.ts";
import { gaussian, largestDifference, orthonormalityError, withSpectrum } from "../testing/matrices.ts";
import { innerProduct, largestMagnitude, scale, scaleColumns, transpose } from "./elementwise.ts";
import { multiply, timesTranspose } from "./product.ts";
import { qr } from "./qr.ts";
import { polar, svd } from "./svd.ts";

const graded = Array.from({ length: 29 }, (_, i) => 10 ** (-i / 2));

describe.each(
  Object.entries({
    "one cell": gaussian(1, 1),
    "one column": gaussian(9, 1),
    tall: gaussian(120, 31),
    wide: gaussian(13, 70),
    square: gaussian(64, 64),
    zeros: zeros(7, 4),
    "all ones": mapCells(zeros(50, 40), () => 1),
    "duplicate columns": pickColumns(gaussian(20, 3), [0, 0, 1, 2, 1]),
    "rank 2": withSpectrum(40, 25, [3, 1]),
    "ill-conditioned": withSpectrum(50, 29, graded),
    huge: scale(gaussian(8, 5), 1e200),
    tiny: scale(gaussian(8, 5), 1e-200),
  }),
)("%s", (_, a) => {
  const rounding = 1e-13 * largestMagnitude(a.values);

  test("QR", () => {
    const { q, r } = finish(qr(a));
    expect(orthonormalityError(q)).toBeLessThan(1e-14);
    expect(largestDifference(finish(multiply(q, r)), a)).toBeLessThanOrEqual(rounding);
    for (let i = 0; i < r.rows; i++) {
      expect(largestMagnitude(rowOf(r, i).subarray(0, i))).toBe(0);
      expect(rowOf(r, i)[i]).toBeGreaterThanOrEqual(0);
    }
  });

  test("SVD and polar factor", () => {
    const { left, values, right } = finish(svd(a));
    expect(orthonormalityError(left)).toBeLessThan(1e-13);
    expect(orthonormalityError(right)).toBeLessThan(1e-13);
    expect(values).toEqual(values.toSorted((x, y) => y - x));
    expect(largestDifference(finish(timesTranspose(scaleColumns(left, values), right)), a)).toBeLessThanOrEqual(
      rounding,
    );
    // Among orthonormal matrices, only a polar factor reaches the sum of the singular values.
    const factor = finish(polar(a));
    expect(orthonormalityError(a.rows < a.cols ? transpose(factor) : factor)).toBeLessThan(1e-12);
    const total = values.reduce((x, y) => x + y);
    expect(Math.abs(innerProduct(factor, a) - total)).toBeLessThanOrEqual(1e-13 * total);
  });
});

test("finds small singular values, and agrees with ml-matrix", () => {
  const { values } = finish(svd(withSpectrum(50, 29, graded)));
  for (const [i, value] of graded.entries()) expect(values[i]).toBeCloseTo(value, 14);
  const a = gaussian(30, 12);
  const { diagonal } = new SingularValueDecomposition(Matrix.from1DArray(30, 12, a.values));
  for (const [i, value] of finish(svd(a)).values.entries()) expect(value).toBeCloseTo(diagonal[i], 12);
});
