import { expect, test } from "vitest";
import { fromArrays } from "../../../data/from-arrays.ts";
import { mapCells, matrixOf } from "../../../data/matrix.ts";
import { blobs, randomSet } from "../../../testing/datasets.ts";
import { fitted, predict } from "../../../testing/run.ts";

const sets = Array.from({ length: 16 }, (_, seed) => randomSet(seed));
const queriesFor = (data) => mapCells(data, (value, col) => value + (col % 2 === 0 ? 0.5 : -1));
const answer = (data, pipeline) => predict(data, pipeline, queriesFor(data));
const line = (...values) => matrixOf(values.map((value) => [value]));

test.each([
  ["fhca threshold=0", "minimum-distance"],
  ["fhca-v1 threshold=0", "minimum-distance"],
  ["fhca-v2 threshold=0", "minimum-distance"],
  ["fhca threshold=1e300 k=3", "knn k=3"],
  ["fhc-1 reductionFactor=1 pk=1000 k=3", "knn k=3"],
  ["fhc-2 reductionFactor=4 npRatioLow=0.6 npRatioHigh=0.6", "fhc-1 reductionFactor=4 npRatio=0.6"],
  ["hcahc rk=1", "rhc | knn"],
  ["hca k=3", "hcahc-sqrt k=3"],
  ["hca rk=1000 k=4", "knn k=4"],
  ["cnn | hca rk=1000 k=1000", "cnn | knn k=1000"],
  ["hcm clusters=1 k=5", "knn k=5"],
  ["hcm clusters=1000 adjacent=1 k=1", "knn"],
])("%s answers as %s does", (pipeline, equivalent) => {
  for (const data of sets) expect(answer(data, pipeline).labels).toEqual(answer(data, equivalent).labels);
});

test("fhc-1 with npRatio 0 is a vote among the means, and searches no rows", () => {
  const data = blobs({ spread: 1 });
  const { labels, distances } = answer(data, "fhc-1 npRatio=0 reductionFactor=30 pk=1");
  expect(labels).toEqual(answer(data, "minimum-distance").labels);
  expect(distances).toBe(3 * data.rows);
});

test("each variant of fhca counts no more distances than the one before, and hcahc no more than hca", () => {
  for (const data of sets) {
    const count = (pipeline) => answer(data, pipeline).distances;
    expect(count("fhca-v2")).toBeLessThanOrEqual(count("fhca-v1"));
    expect(count("fhca-v1")).toBeLessThanOrEqual(count("fhca"));
    expect(count("hcahc-sqrt")).toBeLessThanOrEqual(count("hca"));
  }
});

test("the radius rules of fhca decide even against the nearest mean", () => {
  // "wide" has mean 0 and radius 10; "tight" has mean 6 and radius 1.
  const data = fromArrays([[-10], [10], [5], [7]], ["wide", "wide", "tight", "tight"]);
  const run = (id) => predict(data, `${id} threshold=100`, line(4, 6, 20));
  const [tight, wide] = [0, 1];
  expect(run("fhca")).toMatchObject({ labels: Int32Array.of(tight, tight, wide), distances: 6 + 12 });
  expect(run("fhca-v1")).toMatchObject({ labels: Int32Array.of(wide, tight, wide), distances: 6 + 8 });
  expect(run("fhca-v2")).toMatchObject({ labels: Int32Array.of(wide, tight, wide), distances: 6 + 4 });
  expect(fitted(data, "fhca-v1 threshold=1").reports[0].distances).toBe(4);
});

test("by default the means of fhca decide 30% of the training rows", () => {
  const data = blobs({ rows: 100, classes: 2 });
  expect(predict(data, "fhca", data).distances).toBe(100 * 2 + 70 * 100);
});

test("fhc-2 accepts a small class on less agreement than a large one", () => {
  const data = fromArrays([[0], [1], [2.5], [3.5], [9], [10]], ["a", "a", "b", "b", "b", "b"]);
  const count = (query) => predict(data, "fhc-2 reductionFactor=1 pk=3 npRatioLow=0.6", line(query)).distances;
  expect([count(0.5), count(3)]).toEqual([6, 6 + 3]);
  expect(() => fitted(data, "fhc-2 npRatioHigh=0.5")).toThrow("npRatioLow (0.7) must not be above npRatioHigh (0.5)");
});

test("hcm adds the edge of the next cluster only for a query outside the core", () => {
  const data = fromArrays([[0], [10], [-3], [3], [6], [14]], ["a", "a", "a", "a", "b", "a"]);
  const run = (query) => predict(data, "hcm clusters=2 adjacent=2", line(query));
  expect(run(1)).toMatchObject({ labels: Int32Array.of(0), distances: 2 + 3 });
  expect(run(4.9)).toMatchObject({ labels: Int32Array.of(1), distances: 2 + 3 + 2 });
});
