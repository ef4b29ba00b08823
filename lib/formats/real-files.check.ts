// Files as their authors published them, against the counts that those sources give.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeDataset } from "../data/describe.ts";
import { contentsOf, utf8 } from "../testing/files.ts";
import { referencePath, referenceSet } from "../testing/reference.ts";
import { readDataset } from "./read-dataset.ts";

const bytesOf = (name) => readFileSync(referencePath(`data/${name}`));
const read = (name, options) => readDataset(bytesOf(`formats/${name}`), options);

test.each([
  // file, rows, features, classes, targets, gaps
  ["iris.dat", 150, 4, 3, 0, 0],
  ["german-5-1tst.dat", 200, 20, 2, 0, 0],
  ["cleveland.dat", 303, 13, 5, 0, 6],
  ["weather.nominal.arff", 14, 4, 2, 0, 0],
  ["breast-cancer.arff", 286, 9, 2, 0, 9],
  ["labor.arff", 57, 16, 2, 0, 326],
  ["glass.arff", 214, 9, 6, 0, 0],
  ["airline.arff", 144, 1, 0, 0, 0],
  ["medical-train.arff", 333, 1449, 0, 45, 0],
  ["heart_scale", 270, 13, 2, 0, 0],
  ["ItalyPowerDemand_TRAIN.tsv", 67, 24, 2, 0, 0],
  ["CBF_TRAIN", 30, 128, 3, 0, 0],
  ["wine.data", 178, 13, 3, 0, 0],
  ["wdbc.data", 569, 30, 2, 0, 0],
  ["tic-tac-toe.data", 958, 9, 2, 0, 0],
  ["yeast.data", 1484, 8, 10, 0, 0],
  ["lung_small.mat", 73, 325, 7, 0, 0],
  ["Yale.mat", 165, 1024, 15, 0, 0],
  ["Raisin_Dataset.xlsx", 900, 7, 2, 0, 0],
])("%s, with no name and no options", async (name, ...counts) => {
  const { rows, features, classes, targets, missing } = describeDataset(await read(name));
  expect([rows, features, Object.keys(classes).length, targets.length, missing]).toEqual(counts);
});

test("slump.arff, which does not mark its three targets", async () => {
  expect((await read("slump.arff")).targets.cols).toBe(1);
  const [data, copy] = [await read("slump.arff", { targets: ["-3..-1"] }), await referenceSet("multitarget/slump")];
  expect([data.values, data.targets.values]).toEqual([copy.values, copy.targets.values]);
});

test.each([
  ["Yale.mat", "features/Yale"],
  ["lung_small.mat", "features/lung_small"],
  ["glass.arff", "uci/glass"],
  ["wdbc.data", "uci/wdbc"],
])("%s holds the numbers and labels of %s", async (name, copyName) => {
  const [data, copy] = [await read(name), await referenceSet(copyName)];
  expect(data.values.every((value, at) => value === copy.values[at])).toBe(true);
  expect(data.labels).toEqual(copy.labels);
});

test("KEEL's folds of led7digit, which is full of equal rows, give back every training file", async () => {
  const rows = gunzipSync(bytesOf("keel/led7digit.csv.gz"))
    .toString()
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const header = `@relation r\n${[1, 2, 3, 4, 5, 6, 7].map((j) => `@attribute a${j} real\n`).join("")}@attribute class integer\n@data\n`;
  const part = (keep) =>
    utf8(
      header +
        rows
          .filter((row) => keep(Number(row[7])))
          .map((row) => row.toSpliced(7, 1).join())
          .join("\n"),
    );
  const files = [1, 2, 3, 4, 5].flatMap((fold) => [
    { name: `r-5-${fold}tra.dat`, bytes: part((own) => own !== fold) },
    { name: `r-5-${fold}tst.dat`, bytes: part((own) => own === fold) },
  ]);
  const trainingRows = (data) =>
    [0, 1, 2, 3, 4].map((fold) => contentsOf(data).rows.filter((_, row) => data.folds[row] !== fold));
  expect(trainingRows(await readDataset(files))).toEqual(trainingRows(await referenceSet("keel/led7digit")));
});

test("every benchmark set has the counts in its list", { timeout: 300_000 }, async () => {
  const listed = [
    ...bytesOf("README.md")
      .toString()
      .matchAll(/^\| (\S+\.csv\.gz) \| (\d+) \| (\d+) \| (\d+)/gm),
  ];
  expect(listed.length).toBeGreaterThan(90);
  for (const [, name, ...counts] of listed) {
    const { rows, features, classes, targets } = describeDataset(await readDataset(bytesOf(name)));
    expect([rows, features, targets.length || Object.keys(classes).length], name).toEqual(counts.map(Number));
  }
});
