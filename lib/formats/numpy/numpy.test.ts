// The fixtures were written by NumPy and SciPy.
import { expect, test } from "vitest";
import { contentsOf, fixture, readContents } from "../../testing/files.ts";
import { readDataset } from "../read-dataset.ts";
import { writeDataset } from "../write/write-dataset.ts";

const COUNTING = [0, 6, 12, 18].map((start) => [0, 1, 2, 3, 4, 5].map((step) => start + step));

test("big-endian pictures in Fortran's order give the columns of reshape(n, -1)", async () => {
  expect(await readContents(fixture("fortran.npz"))).toMatchObject({ rows: COUNTING, labels: ["ä", "b", "ä", "b"] });
});

test("MATLAB's pictures are stacked along the last dimension", async () => {
  expect(await readContents(fixture("pictures.mat"))).toMatchObject({ rows: COUNTING, labels: ["2", "1", "2", "1"] });
});

test("an array of records has names", async () => {
  expect(await readContents(fixture("records.npy"))).toEqual({
    features: ["a", "n"],
    rows: [
      [1.5, 3],
      [-0.25, 4],
    ],
    labels: ["u", "v"],
  });
});

test.each([
  ["pickled.npz", '"y", but it is a pickled array'],
  ["cells.mat", '"X", but it is a cell array'],
])("%s is refused with the reason", async (name, reason) => {
  await expect(readDataset(fixture(name))).rejects.toThrow(reason);
});

test("a short array is refused, and a large one before it is read", async () => {
  await expect(readDataset(fixture("records.npy").subarray(0, -1))).rejects.toThrow("cut short");
  await expect(readDataset(fixture("fortran.npz"), { limits: { cells: 20 } })).rejects.toThrow("the limit is 20");
});

test.each([
  ["npz", "a,b,class\n1.5,,p\n-2,3,q\n"],
  ["npz", "a,b,target_1,target_2\n1.5,,0.5,7.25\n-2,3,1.5,8.5\n"],
  ["npy", "x1,x2,x3\n1.5,,1\n-2,3,0\n"],
] as const)("%s reads back", async (format, text) => {
  const data = await readDataset(text);
  const again = await readDataset(await writeDataset(data, { format }));
  expect([contentsOf(again), again.targets]).toEqual([contentsOf(data), data.targets]);
});
