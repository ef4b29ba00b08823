import { expect, test } from "vitest";
import { readDataset } from "../formats/read-dataset.ts";
import { contentsOf } from "../testing/files.ts";
import { joinForTesting } from "./join.ts";

const TRAIN = "a,doors,class\n1,two,yes\n2,4,no\n3,two,yes\n";
const join = async (train, test) => joinForTesting(await readDataset(train), await readDataset(test, { name: "test" }));

test("matches columns by name and shares categories and classes", async () => {
  const joined = await join(TRAIN, "class,extra,doors,a\nYES,0,4,5\nmaybe,0,6,\n");
  expect(contentsOf(joined)).toEqual({
    features: ["a", "doors=two", "doors=4", "doors=6"],
    rows: [
      [1, 1, 0, 0],
      [2, 0, 1, 0],
      [3, 1, 0, 0],
      [5, 0, 1, 0],
      [Number.NaN, 0, 0, 1],
    ],
    labels: ["yes", "no", "yes", "yes", "maybe"],
  });
  expect(joined.notices.join()).toContain('no training row has: "maybe"');
});

test("takes the columns that a sparse file never mentions for zeros", async () => {
  const { rows, labels } = contentsOf(await join("+1 1:1 3:2\n-1 2:5\n", "1 1:7\n"));
  expect([rows[2], labels[2]]).toEqual([[7, 0, 0], "+1"]);
});

test("refuses a missing column, and text for numbers", async () => {
  await expect(join(TRAIN, "a,door,class\n1,two,no\n")).rejects.toThrow(/no column "doors".*Did you mean "door"/);
  await expect(join(TRAIN, "a,doors,class\nbig,4,no\n")).rejects.toThrow('row 1, column "a": "big" is not a number');
});
