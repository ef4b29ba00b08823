import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { sum } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { mapCells } from "../../../data/matrix.ts";
import { squaredDistancesTo } from "../../../neighbors/distance.ts";
import { blobs, randomSet } from "../../../testing/datasets.ts";
import { fitted, keptRows, stepsOf } from "../../../testing/run.ts";
import { findMethod } from "../../registry.ts";

const sets = Array.from({ length: 20 }, (_, seed) => randomSet(seed));
const allDistances = (data) => Array.from(sequence(data.rows), (row) => squaredDistancesTo(data, data, row));
const kthDistance = (distances, k) => distances.toSorted()[k];

function plainCover(distances, sparseness, squaredRadius) {
  let left = distances.map((_, row) => row).sort((a, b) => sparseness[a] - sparseness[b]);
  const cover = { kept: [], counts: [] };
  while (left.length > 0) {
    const [centre] = left;
    const outside = left.filter((row) => distances[centre][row] > squaredRadius(centre));
    cover.kept.push(centre);
    cover.counts.push(left.length - outside.length);
    left = outside;
  }
  return cover;
}

function coverOf(data, pipeline) {
  const { sourceRows, weights } = fitted(data, pipeline).output;
  return { kept: [...sourceRows], counts: [...weights.values] };
}

test.each([1, 5])("multiscale with k = %i selects the rows of its definition, densest first", (k) => {
  for (const data of sets) {
    const distances = allDistances(data);
    const units = distances.map((row) => kthDistance(row, k));
    expect(coverOf(data, `multiscale k=${k}`)).toEqual(plainCover(distances, units, (row) => 4 * units[row]));
  }
});

test("astrahan selects the rows of its definition", () => {
  for (const data of sets) {
    const distances = allDistances(data);
    const gap = Math.sqrt(Math.max(...distances.map((row) => kthDistance(row, 1))));
    const sparseness = distances.map((row) => -row.filter((distance) => distance <= gap).length);
    expect(coverOf(data, "astrahan gamma=0.9")).toEqual(plainCover(distances, sparseness, () => 0.81 * gap));
  }
});

const PIPELINES = [
  "multiscale",
  "multiscale keep=0.3",
  "multiscale k=2 perClass=true",
  "multiscale keep=12 perClass=true",
  "astrahan keep=0.3",
  "astrahan gamma=0.5",
];

test.each(PIPELINES)("the certificate of %s holds, and fails without any one kept row", (pipeline) => {
  const [{ method, params }] = stepsOf(pipeline);
  for (const [seed, data] of sets.entries()) {
    const { output, reports } = fitted(data, `${pipeline} | knn k=3`);
    expect(reports[0].certificate).toMatchObject({ guarantee: "coverage", holds: true });
    expect(reports[0].certificate.voidedBy).toBeUndefined();
    expect(sum(output.weights.values)).toBe(data.rows);
    if (output.rows === 1) continue;
    const rows = { kept: output.sourceRows.filter((_, place) => place !== seed % output.rows) };
    const broken = finish(findMethod(method).certify(data, { rows, figures: reports[0].figures }, params));
    expect(broken).toMatchObject({ holds: false, statement: expect.stringMatching(/training rows (is|are) not/) });
  }
});

test.each(["multiscale", "astrahan"])("%s comes near the size asked for, or says that it cannot", (id) => {
  expect(Math.abs(keptRows(blobs({ rows: 400, cols: 12 }), `${id} keep=60`).length - 60)).toBeLessThanOrEqual(1);
  const copies = fromArrays(Array.from({ length: 40 }, (_, row) => [row % 2]));
  expect(fitted(copies, `${id} keep=10`).notices).toEqual([expect.stringContaining("the nearest keeps 2")]);
});

test("multiscale does not depend on the unit", () => {
  const data = blobs({ rows: 200 });
  expect(keptRows({ ...data, ...mapCells(data, (value) => 37 * value) }, "multiscale")).toEqual(
    keptRows(data, "multiscale"),
  );
});

test("equal rows collapse into the first, or with perClass into the first of each class", () => {
  const data = fromArrays([[1], [1], [1], [1]], ["b", "a", "b", "a"]);
  expect(keptRows(data, "multiscale k=1")).toEqual([0]);
  expect(keptRows(data, "multiscale k=1 perClass=true")).toEqual([1, 0]);
  expect(() => fitted(fromArrays([[1], [2]]), "multiscale perClass=true")).toThrow("perClass needs class labels");
});

test("multiscale suggests keep when almost nothing is left", () => {
  const { notices } = fitted(blobs({ rows: 400, cols: 30, classes: 1 }), "multiscale");
  expect(notices).toEqual([expect.stringContaining("set keep")]);
});
