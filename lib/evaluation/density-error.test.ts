import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { mapCells, matrixOf, rowRange } from "../data/matrix.ts";
import { blobs } from "../testing/datasets.ts";
import { densityError } from "./density-error.ts";

const line = (...values) => matrixOf(values.map((value) => [value]));
const measure = (...input) => finish(densityError(...input));
const cloud = blobs({ rows: 300 });
const sets = [rowRange(cloud, 0, 240), rowRange(cloud, 0, 30), rowRange(cloud, 240, 300)];

test("the k-NN estimate matches a case worked by hand", () => {
  // At 0.5 the second-nearest rows are 0.5 and 3.5 away: f = (1/4) / 1 and g = (1/2) / 7.
  const { llr, kli } = measure(line(0, 1, 2, 4), line(0, 4), line(0.5), { k: 1 });
  expect(llr).toBeCloseTo(Math.log(3.5), 12);
  expect(kli).toBeCloseTo(Math.log(3.5) / 14, 12);
});

test("the kernel estimate matches a case worked by hand", () => {
  const bell = (distance, variance) => Math.exp(-(distance ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  const before = (bell(1, 3) + bell(0, 3) + bell(3, 3)) / 3;
  const after = (bell(1, 4) + bell(3, 4)) / 2;
  const { llr, kli } = measure(line(0, 1, 4), line(0, 4), line(1), { estimator: "kernel" });
  expect(llr).toBeCloseTo(Math.log(before / after), 12);
  expect(kli).toBeCloseTo(after * llr, 12);
});

test.each(["knn", "kernel"])("with %s both are 0 when nothing is removed", (estimator) => {
  expect(measure(sets[0], sets[0], sets[2], { estimator })).toEqual({ llr: 0, kli: 0 });
});

test("LLR depends on neither the unit nor a constant column", () => {
  const { llr } = measure(...sets);
  expect(llr).toBeGreaterThan(0);
  expect(measure(...sets.map((set) => mapCells(set, (value) => 1000 * value))).llr).toBeCloseTo(llr, 10);
  const padded = (...values) => matrixOf(values.map((value) => [7, value]));
  expect(measure(padded(0, 1, 2, 4), padded(0, 4), padded(0.5))).toEqual(
    measure(line(0, 1, 2, 4), line(0, 4), line(0.5)),
  );
});

test("a radius of 0 is raised to half the smallest gap", () => {
  expect(measure(line(0, 0, 2, 2), line(0, 2), line(0), { k: 1 }).llr).toBeCloseTo(0, 12);
  expect(measure(line(0, 0, 2, 2), line(0, 0), line(0), { k: 1 }).llr).toBeCloseTo(Math.log(2), 12);
});

test("one row is refused", () => {
  expect(() => measure(line(0, 1), line(0), line(2))).toThrow("cannot be estimated from 1 row");
});
