import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { blobs } from "../testing/datasets.ts";
import { squaredDistance } from "./distance.ts";
import { pairDistances } from "./pair-distances.ts";

test("pairs get the same bits as one at a time", () => {
  const [a, b] = [0, 1].map((seed) => blobs({ rows: 23, cols: 7, seed }));
  const [left, right] = [0, 1].map((seed) => new Random(seed).permutation(23));
  const out = new Float64Array(23);
  pairDistances(a, left, b, right, out);
  expect(out).toEqual(Float64Array.from(left, (row, at) => squaredDistance(a, row, b, right[at])));
});
