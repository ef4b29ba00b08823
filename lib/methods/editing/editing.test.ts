import { expect, test } from "vitest";
import { fromArrays } from "../../data/from-arrays.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted, keptRows } from "../../testing/run.ts";
import { enn } from "./enn.ts";

const flipped = [10, 31, 52];
const clean = blobs({ rows: 120, classes: 2, spread: 30 });
const noisy = { ...clean, labels: clean.labels.map((label, row) => (flipped.includes(row) ? 1 - label : label)) };

test("enn drops exactly the isolated flipped rows", () => {
  const kept = keptRows(noisy, "enn k=5");
  expect([...clean.sourceRows].filter((row) => !kept.includes(row))).toEqual(flipped);
});

test("enn names the neighbours that outvoted a row", () => {
  const { reason, rows } = enn.explain(noisy, 10, { k: 3 });
  expect(reason).toBe('Its 3 nearest neighbours voted for "c0".');
  expect(rows.map((row) => noisy.labels[row])).toEqual([0, 0, 0]);
});

test("a three-way vote goes to the nearest neighbour", () => {
  const data = fromArrays([[0], [1], [2.5], [4.5]], ["a", "a", "b", "c"]);
  expect(keptRows(data, "enn k=3")).toEqual([0, 1]);
});

test("removing every row is refused", () => {
  const xor = fromArrays(
    [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ],
    ["a", "b", "b", "a"],
  );
  expect(() => fitted(xor, "minmax | enn")).toThrow(/^Step 2 \(enn\): it removed all 4 rows/);
});

test.each(["enn", "all-knn", "multiedit", "ehc"])("%s returns one class whole", (method) => {
  expect(keptRows(blobs({ rows: 20, classes: 1 }), method)).toHaveLength(20);
});

test("multiedit clears the flipped rows and keeps the order", () => {
  const kept = keptRows(noisy, "multiedit");
  expect(kept.filter((row) => flipped.includes(row))).toEqual([]);
  expect(kept.length).toBeGreaterThan(90);
  expect(kept).toEqual(kept.toSorted((a, b) => a - b));
});

test.each([2, 3, 4, 5, 6, 7])("the editors relate as their definitions say, on random set %i", (seed) => {
  const data = randomSet(seed);
  expect(keptRows(data, "enn k=2")).toEqual(keptRows(data, "enn k=1"));
  const strict = keptRows(data, "all-knn kMax=5");
  for (const k of [1, 3, 5]) expect(keptRows(data, `enn k=${k}`)).toEqual(expect.arrayContaining(strict));
  const [ehc, rhc, erhc] = ["ehc", "rhc", "erhc"].map((method) => fitted(data, method).reports[0]);
  expect(data.rows - ehc.rowsOut).toBe(rhc.rowsOut - erhc.rowsOut);
  expect([ehc.distances, erhc.distances]).toEqual([rhc.distances, rhc.distances]);
});
