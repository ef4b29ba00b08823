import { expect, test } from "vitest";
import { readDataset } from "../formats/read-dataset.ts";
import { reduce } from "../jobs/reduce.ts";
import { readModel } from "./model-file.ts";
import { loadModel, saveModel } from "./predict.ts";
import { predictFile } from "./predict-file.ts";

async function predictions(training: string, fresh: string, options = {}) {
  const model = readModel(saveModel(await reduce(await readDataset(training, options), "knn")));
  return (await predictFile(model, fresh, { name: "new.csv" })).predictions;
}

const SIZES = "size,class\n1.5,small\n1000,large\n";

test("takes a file of one column and one row", async () => {
  expect(await predictions(SIZES, "size\n900\n")).toEqual(["large"]);
});

test("reads a column as the model's categories, however it looks", async () => {
  const training = "doors,class\n2,a\n4,b\nmore,c\n";
  const fresh = `doors\n${"2\n".repeat(40)}more\n`;
  expect((await predictions(training, fresh, { types: { nominal: ["doors"] } })).slice(-2)).toEqual(["a", "c"]);
});

test("keeps a category that is spelled like a gap", async () => {
  const training = "region,class\nEU,a\nEU,a\nNA,b\n";
  expect(await predictions(training, "region\nNA\nEU\n", { missing: [] })).toEqual(["b", "a"]);
});

test("takes another locale, and slips in a column that it does not use", async () => {
  const fresh = `note;size\n${"3,5;1,25\n".repeat(30)}oops;999,5\n`;
  expect((await predictions(SIZES, fresh)).slice(-2)).toEqual(["small", "large"]);
});

test("takes the columns that a sparse file leaves out for zeros", async () => {
  expect(await predictions("1 1:1 3:5\n2 1:2\n", "1 1:1\n1 1:1.1\n")).toEqual(["2", "2"]);
});

test("names a missing column, and the cell that is no number", async () => {
  await expect(predictions(SIZES, "weight,age\n1,2\n")).rejects.toThrow(
    'new.csv lacks 1 column that the model needs: "size"',
  );
  await expect(predictions(SIZES, "id;size\n1;2,5\n2;3,5\n3;big\n")).rejects.toThrow(/"size".*"big"/);
});

test("adds a score for each class and the nearest prototype, or says why it cannot", async () => {
  const data = await readDataset("size,class\n1,a\n2,a\n3,b\n9,b\n");
  const saved = async (pipeline, source = data) => saveModel(await reduce(source, pipeline));
  const text = await saved("knn k=3");
  const { dataset } = await predictFile(readModel(text), "size\n0\n8\n", { scores: true, prototype: true });
  expect(dataset.table.columns.slice(2).map(({ name, values }) => [name, ...values])).toEqual([
    ["score_a", 2 / 3, 1 / 3],
    ["score_b", 1 / 3, 2 / 3],
    ["prototype", 1, 4],
  ]);
  expect(loadModel(text).scores([[0]])).toEqual([{ a: 2 / 3, b: 1 / 3 }]);
  expect(loadModel(text).nearest([[0], [8]])).toEqual([0, 3]);

  const forest = loadModel(await saved("forest"));
  expect(() => forest.nearest([[0]])).toThrow("decides by forest");
  const numeric = loadModel(await saved("knn", await readDataset("x,y\n1,2.5\n2,4.5\n", { targets: ["y"] })));
  expect(() => numeric.scores([[0]])).toThrow("predicts a number");
});
