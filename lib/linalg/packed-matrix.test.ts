import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { heapBytesInUse } from "../kernels/heap.ts";
import { gaussian, largestDifference } from "../testing/matrices.ts";
import { PackedMatrix } from "./packed-matrix.ts";
import { multiply } from "./product.ts";

test.each([
  [1, 1, 1],
  [5, 3, 2],
  [64, 300, 8],
  [101, 37, 13],
])("gives the plain product of %i x %i by %i columns, time after time", (rows, depth, cols) => {
  const a = gaussian(rows, depth);
  {
    using packed = new PackedMatrix(a);
    for (const b of [gaussian(depth, cols, 1), gaussian(depth, cols, 2)]) {
      expect(largestDifference(finish(packed.times(b)), finish(multiply(a, b)))).toBeLessThan(1e-12);
    }
  }
  expect(heapBytesInUse()).toBe(0);
});
