import { describe, expect, test } from "vitest";
import { UsageError } from "../base/errors.ts";
import { finish } from "../base/work.ts";
import { columnVariances } from "../data/column-statistics.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { groupMeans } from "../data/group-means.ts";
import { rowOf, rowRange } from "../data/matrix.ts";
import { squaredDistance } from "../neighbors/distance.ts";
import { neighborsOf, neighborsWithin } from "../neighbors/search.ts";
import { blobs } from "../testing/datasets.ts";
import { gaussian } from "../testing/matrices.ts";
import { fitProjection, placeRows } from "./projection.ts";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const place = (projection, rows) => finish(placeRows(projection, rows));
const agreement = (places, { labels }) =>
  finish(neighborsWithin(places, 1)).rows.filter((other, row) => labels[other] === labels[row]).length / places.rows;

function noiseWith(rows, cols, classes, change) {
  const noise = gaussian(rows, cols);
  return fromArrays(
    repeat(rows, (row) => rowOf(noise, row).map((value, j) => change(value, j, row % classes, row))),
    repeat(rows, (row) => row % classes),
  );
}

describe.each(["pca", "lda", "columns", "umap"])("%s", (kind) => {
  test("places made prototypes among their class, and a row the same with or without others", async () => {
    const data = blobs({ cols: 6, spread: 6 });
    const projection = structuredClone(await fitProjection(data, { kind }));
    const places = place(projection, data);
    expect(agreement(places, data)).toBeGreaterThan(0.95);
    const prototypes = place(projection, groupMeans(data, data.labels, 3).means);
    expect([...finish(neighborsOf(prototypes, places, 1)).rows].map((row) => data.labels[row])).toEqual([0, 1, 2]);
    expect(place(projection, rowRange(data, 5, 6))).toEqual(rowRange(places, 5, 6));
  });

  test.each(
    Object.entries({
      "one row": fromArrays([[1, 2, 3]], ["a"]),
      "one column": blobs({ rows: 20, cols: 1 }),
      "no labels": fromArrays(repeat(9, (i) => [i, i % 3, 1])),
      "equal rows": fromArrays(
        repeat(6, () => [1, 1, 1]),
        repeat(6, (i) => i % 2),
      ),
      "gaps and unlabelled rows": fromArrays(
        repeat(12, (i) => [i, i === 3 ? Number.NaN : i % 4, i % 5]),
        repeat(12, (i) => (i < 2 ? null : i % 3)),
      ),
      "wide data": blobs({ rows: 12, cols: 400 }),
    }),
  )("gives finite places for %s", async (_, data) => {
    const { values } = place(await fitProjection(data, { kind }), data);
    expect(values.filter(Number.isFinite)).toHaveLength(2 * data.rows);
  });
});

test("PCA keeps the distances of flat data, and reports the variance along its axes", async () => {
  const data = fromArrays(repeat(30, (i) => [i, 100 + i + (i % 7), i % 7]));
  const projection = await fitProjection(data, { kind: "pca" });
  const places = place(projection, data);
  expect(squaredDistance(places, 2, places, 20)).toBeCloseTo(squaredDistance(data, 2, data, 20), 8);
  const [first, second] = columnVariances(places);
  expect(projection.explained[0]).toBeCloseTo(first / (first + second), 10);
  expect(projection.explained[1]).toBeCloseTo(second / (first + second), 10);
});

test.each([2, 3])("LDA finds %i classes that loud columns hide from PCA", async (classes) => {
  const data = noiseWith(150, 6, classes, (value, j, label) => (j < 4 ? 100 * value : value + 9 * +(label === j - 4)));
  expect(agreement(place(await fitProjection(data, { kind: "pca" }), data), data)).toBeLessThan(0.7);
  const places = place(await fitProjection(data, { kind: "lda" }), data);
  expect(agreement(places, data)).toBe(1);
  expect(columnVariances(places)[1]).toBeGreaterThan(0.5);
});

test("LDA does not pull random labels apart on wide data, and gives way without classes", async () => {
  const data = noiseWith(60, 500, 2, (value) => value);
  expect(agreement(place(await fitProjection(data, { kind: "lda" }), data), data)).toBeLessThan(0.8);
  const { kind, notices } = await fitProjection(blobs({ classes: 1 }), { kind: "lda" });
  expect([kind, notices]).toEqual(["pca", [expect.stringContaining("no two classes")]]);
});

test("the suggested columns are those that separate the classes together", async () => {
  const data = noiseWith(200, 7, 2, (value, j, label, row) => {
    const side = (row >> 1) % 2;
    return value + (j === 2 ? 8 * side : 0) + (j === 5 ? 8 * (side ^ label) : 0);
  });
  expect((await fitProjection(data, { kind: "columns" })).axes.toSorted()).toEqual(["x3", "x6"]);
  await expect(fitProjection(data, { kind: "columns", columns: [0, 7] })).rejects.toThrow(UsageError);
});

test("UMAP repeats with its seed, and can be cancelled", async () => {
  const data = blobs({ rows: 40 });
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => fitProjection(data, { kind: "umap" }, { seed })),
  );
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  const controller = new AbortController();
  const onProgress = (done) => done > 0.2 && controller.abort();
  await expect(
    fitProjection(blobs({ rows: 600 }), { kind: "umap" }, { signal: controller.signal, onProgress }),
  ).rejects.toMatchObject({ name: "AbortError" });
});
